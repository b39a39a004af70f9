//! Bar charts of ratios, as SVG.

use crate::table::figure;

const COLOURS: [&str; 2] = ["#1f6fb2", "#9aa5b1"];
const LEFT: f64 = 190.0;
const TOP: f64 = 58.0;
const WIDTH: f64 = 480.0;
const BAR: f64 = 12.0;
const GAP: f64 = 5.0;

/// A row for each of `names`, with a bar for each series. The scale is logarithmic, and bars start
/// at 1, so that half and double are equally long.
pub fn chart(title: &str, names: &[&str], series: &[(&str, &[Option<f64>])]) -> String {
    let doublings = || series.iter().flat_map(|it| it.1).flatten().map(|ratio| ratio.log2());
    let least = (doublings().fold(0.0, f64::min) - 0.5).floor();
    let most = (doublings().fold(0.0, f64::max) + 0.5).ceil();
    let x = |doubling: f64| LEFT + WIDTH * (doubling - least) / (most - least);
    let row = BAR * series.len() as f64 + GAP;
    let depth = row * names.len() as f64 + GAP;

    let (width, height) = (LEFT + WIDTH + 30.0, TOP + depth + 10.0);
    let mut out = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         font-family=\"sans-serif\" font-size=\"11\">\n"
    );
    out += &rectangle(0.0, 0.0, width, height, "white");
    out += &text(10.0, 22.0, "font-size=\"14\" font-weight=\"bold\"", title);
    for doubling in (least as i32..=most as i32).map(f64::from) {
        let colour = if doubling == 0.0 { "black" } else { "#dddddd" };
        out += &rectangle(x(doubling) - 0.5, TOP, 1.0, depth, colour);
        let level = doubling.abs().exp2();
        let label = if doubling < 0.0 { format!("1/{level}") } else { level.to_string() };
        out += &text(x(doubling), TOP - 6.0, "text-anchor=\"middle\"", &label);
    }
    for (index, name) in names.iter().enumerate() {
        let middle = TOP + row * (index as f64 + 0.5) + GAP / 2.0;
        out += &text(LEFT - 8.0, middle + 4.0, "text-anchor=\"end\"", name);
    }
    for (number, ((label, ratios), colour)) in series.iter().zip(COLOURS).enumerate() {
        if series.len() > 1 {
            let key = width - 160.0 + 80.0 * number as f64;
            out += &(rectangle(key, 12.0, BAR, BAR, colour) + &text(key + 17.0, 22.0, "", label));
        }
        for (index, ratio) in ratios.iter().enumerate().filter_map(|(i, it)| Some((i, (*it)?))) {
            let (y, end) = (TOP + GAP + row * index as f64 + BAR * number as f64, x(ratio.log2()));
            let (offset, style) =
                if ratio < 1.0 { (-4.0, "text-anchor=\"end\"") } else { (4.0, "") };
            out += &rectangle(end.min(x(0.0)), y, (end - x(0.0)).abs(), BAR, colour);
            out += &text(end + offset, y + 10.0, style, &figure(Some(ratio)));
        }
    }
    out + "</svg>\n"
}

fn rectangle(x: f64, y: f64, width: f64, height: f64, colour: &str) -> String {
    format!(
        "<rect x=\"{x:.1}\" y=\"{y}\" width=\"{width:.1}\" height=\"{height}\" fill=\"{colour}\"/>\n"
    )
}

fn text(x: f64, y: f64, style: &str, text: &str) -> String {
    let text = text.replace('&', "&amp;").replace('<', "&lt;");
    format!("<text x=\"{x:.1}\" y=\"{y}\" {style}>{text}</text>\n")
}
