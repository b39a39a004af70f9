//! A bar chart of ratios, as SVG.

use crate::table::figure;

const COLOURS: [&str; 2] = ["#9aa5b1", "#1f6fb2"];
const LEFT: f64 = 50.0;
const TOP: f64 = 50.0;
const HEIGHT: f64 = 220.0;
const GROUP: f64 = 60.0;
const BAR: f64 = 24.0;

/// Two bars for each of `names`, on a logarithmic scale that starts at 1.
pub fn chart(title: &str, names: &[&str], series: [(&str, &[Option<f64>]); 2]) -> String {
    let highest =
        series.iter().flat_map(|(_, values)| values.iter().flatten()).fold(10.0, |a, &b| b.max(a));
    let decades = highest.log10().ceil();
    let y = |value: f64| TOP + HEIGHT * (1.0 - value.max(1.0).log10() / decades);
    let (right, bottom) = (LEFT + GROUP * names.len() as f64, TOP + HEIGHT);
    let text = |x: f64, y: f64, style: &str, text: &str| {
        format!(r#"<text x="{x}" y="{y:.1}" {style}>{text}</text>"#)
    };
    let bar = |x: f64, y: f64, width: f64, height: f64, colour: &str| {
        format!(
            r#"<rect x="{x}" y="{y:.1}" width="{width}" height="{height:.1}" fill="{colour}"/>"#
        )
    };

    let (width, height) = (right + 10.0, bottom + 30.0);
    let mut lines = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" font-family="sans-serif" font-size="12">"#
        ),
        bar(0.0, 0.0, width, height, "white"),
        text(LEFT, 24.0, r#"font-size="14" font-weight="bold""#, title),
    ];
    for level in (0..=decades as i32).map(|power| 10_f64.powi(power)) {
        lines.push(bar(LEFT, y(level), right - LEFT, 1.0, "#dddddd"));
        lines.push(text(LEFT - 6.0, y(level) + 4.0, r#"text-anchor="end""#, &format!("{level}×")));
    }
    for (index, name) in names.iter().enumerate() {
        lines.push(text(
            LEFT + GROUP * (index as f64 + 0.5),
            bottom + 18.0,
            r#"text-anchor="middle""#,
            name,
        ));
    }
    for (side, ((label, values), colour)) in
        [0.0, 1.0].into_iter().zip(series.into_iter().zip(COLOURS))
    {
        let key = right - 150.0 + 75.0 * side;
        lines.extend([bar(key, 14.0, 12.0, 12.0, colour), text(key + 17.0, 24.0, "", label)]);
        for (index, value) in
            values.iter().enumerate().filter_map(|(i, value)| Some((i, (*value)?)))
        {
            let x = LEFT + GROUP * (index as f64 + 0.5) + BAR * (side - 1.0);
            let style = r#"text-anchor="middle" font-size="9""#;
            lines.push(bar(x, y(value), BAR, bottom - y(value), colour));
            lines.push(text(x + BAR / 2.0, y(value) - 3.0, style, &figure(Some(value))));
        }
    }
    lines.join("\n") + "\n</svg>\n"
}
