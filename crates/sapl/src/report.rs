//! Diagnostics for people, and for editors.

use std::ops::Range;

use ariadne::{Cache, Color, Config, IndexType, ReportKind, Source};
use sapl_syntax::{Diagnostic, FileId, Sources, Span};
use serde_json::json;

/// Beyond this many bytes, a line is too long to draw a picture of.
const LONGEST_DRAWN_LINE: usize = 500;
const PROSE_WIDTH: usize = 80;

/// Diagnostics, with the text that they point into.
#[derive(Clone, Debug, Default)]
pub struct Report {
    pub sources: Sources,
    pub diagnostics: Vec<Diagnostic>,
}

impl Report {
    pub fn new(sources: &Sources, diagnostics: Vec<Diagnostic>) -> Report {
        let sources = if diagnostics.is_empty() { Sources::default() } else { sources.clone() };
        Report { sources, diagnostics }
    }

    /// Each diagnostic, with a picture of its place.
    pub fn text(&self, colour: bool) -> String {
        let mut files = Files { sources: &self.sources, drawn: Vec::new() };
        let render = |diagnostic| {
            self.draw(diagnostic, &mut files, colour).unwrap_or_else(|| self.list(diagnostic))
        };
        self.diagnostics.iter().map(render).collect::<Vec<_>>().join("\n")
    }

    fn draw(&self, diagnostic: &Diagnostic, files: &mut Files, colour: bool) -> Option<String> {
        let (kind, accent) = match diagnostic.is_error() {
            true => (ReportKind::Error, Color::Red),
            false => (ReportKind::Warning, Color::Yellow),
        };
        let config = Config::new().with_color(colour).with_index_type(IndexType::Byte);
        let mut report = ariadne::Report::build(kind, self.drawable(diagnostic.span()?)?)
            .with_config(config.with_tab_width(8))
            .with_message(&diagnostic.title);
        let mut labels: Vec<_> = diagnostic.labels.iter().enumerate().collect();
        let own_file = diagnostic.span()?.file;
        labels.sort_by_key(|(_, label)| (label.span.file != own_file, label.span));
        for (index, label) in labels {
            let drawn = ariadne::Label::new(self.drawable(label.span)?);
            let accent = if index == 0 { accent } else { Color::Blue };
            report.add_label(drawn.with_message(&label.message).with_color(accent));
        }
        report.with_notes(diagnostic.explanation.as_deref().map(wrap));
        report.with_helps(diagnostic.hint.as_deref().map(wrap));
        let mut out = Vec::new();
        report.finish().write(files, &mut out).ok()?;
        let out = String::from_utf8(out).ok()?;
        Some(out.lines().flat_map(|line| [line.trim_end(), "\n"]).collect())
    }

    /// The part of `span` on its first line, unless that line is too long.
    fn drawable(&self, span: Span) -> Option<(FileId, Range<usize>)> {
        let text = &self.sources.get(span.file)?.text;
        // After the last newline there is no line to point at.
        let start = (span.start as usize).min(text.trim_end_matches('\n').len());
        let line_start = text.get(..start)?.rfind('\n').map_or(0, |at| at + 1);
        let line_end = text[start..].find('\n').map_or(text.len(), |at| start + at);
        let end = text.floor_char_boundary((span.end as usize).clamp(start, line_end));
        (line_end - line_start <= LONGEST_DRAWN_LINE).then_some((span.file, start..end))
    }

    /// A diagnostic without a picture.
    fn list(&self, diagnostic: &Diagnostic) -> String {
        let kind = if diagnostic.is_error() { "Error" } else { "Warning" };
        let mut lines = vec![format!("{kind}: {}", diagnostic.title)];
        let placed = diagnostic.labels.iter().filter(|l| self.sources.get(l.span.file).is_some());
        lines.extend(placed.map(|l| format!("  {}: {}", self.sources.place(l.span), l.message)));
        lines.extend(diagnostic.explanation.iter().map(|text| format!("  Note: {text}")));
        lines.extend(diagnostic.hint.iter().map(|text| format!("  Help: {text}")));
        lines.join("\n") + "\n"
    }

    /// One object a line.
    pub fn json(&self) -> String {
        let label = |label: &sapl_syntax::Label| {
            let file = self.sources.get(label.span.file)?;
            let position = |offset| {
                let (line, column) = file.line_column(offset);
                json!({ "line": line, "column": column })
            };
            let (start, end) = (position(label.span.start), position(label.span.end));
            Some(json!({ "file": file.path, "start": start, "end": end, "message": label.message }))
        };
        let line = |diagnostic: &Diagnostic| {
            let labels: Vec<_> = diagnostic.labels.iter().filter_map(label).collect();
            let first = labels.first().cloned().unwrap_or_default();
            let object = json!({
                "severity": if diagnostic.is_error() { "error" } else { "warning" },
                "message": diagnostic.title,
                "file": first["file"],
                "line": first["start"]["line"],
                "column": first["start"]["column"],
                "labels": labels,
                "explanation": diagnostic.explanation,
                "hint": diagnostic.hint,
            });
            format!("{object}\n")
        };
        self.diagnostics.iter().map(line).collect()
    }
}

/// Breaks long lines at spaces.
fn wrap(prose: &str) -> String {
    let (mut out, mut column) = (String::new(), 0);
    for word in prose.split_inclusive([' ', '\n']) {
        let width = word.trim_end().chars().count();
        if column > 0 && column + width > PROSE_WIDTH {
            out.push('\n');
            column = 0;
        }
        out.push_str(word);
        column = if word.ends_with('\n') { 0 } else { column + width + 1 };
    }
    out
}

/// Gives ariadne the files that it asks for.
struct Files<'a> {
    sources: &'a Sources,
    drawn: Vec<(FileId, Source)>,
}

impl Cache<FileId> for Files<'_> {
    type Storage = String;

    fn fetch(&mut self, id: &FileId) -> Result<&Source, impl std::fmt::Debug> {
        let index = self.drawn.iter().position(|(known, _)| known == id).unwrap_or_else(|| {
            self.drawn.push((
                *id,
                self.sources[*id].text.chars().map(harmless).collect::<String>().into(),
            ));
            self.drawn.len() - 1
        });
        Ok::<_, ()>(&self.drawn[index].1)
    }

    fn display<'a>(&self, id: &'a FileId) -> Option<impl std::fmt::Display + 'a> {
        Some(self.sources[*id].path.clone())
    }
}

/// Replaces what would steer a terminal, or what ariadne alone takes for a line end, by a character
/// of the same length.
fn harmless(c: char) -> char {
    match c {
        '\n' | '\t' => c,
        '\u{2028}' | '\u{2029}' => '\u{fffd}',
        _ if c.is_ascii_control() => ' ',
        _ if c.is_control() => '¿',
        _ => c,
    }
}
