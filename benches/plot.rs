//! Keystroke time against the size of the file, as an SVG with logarithmic axes.

use std::fs;
use std::path::Path;

use crate::editor::Editor;
use crate::{growth, keystrokes, shapes, write};

const FUNCTIONS: [usize; 6] = [30, 100, 300, 1_000, 3_000, 10_000];
const EDITS: usize = 30;

/// Kilobytes, and the median in milliseconds.
type Point = (f64, f64);

fn kilobytes(file: &Path) -> f64 {
    fs::metadata(file).expect("the file exists").len() as f64 / 1e3
}

pub fn run(folder: &Path) {
    let generated = FUNCTIONS.map(|size| {
        let file = shapes::functions(&folder.join(size.to_string()), size);
        (kilobytes(&file), growth::keystroke(&file))
    });
    let real = keystrokes::files(folder).into_iter().map(|(name, file, _)| {
        let mut editor = Editor::open(&file);
        (name, (kilobytes(&file), editor.edit(EDITS, keystrokes::left_side).median()))
    });
    let path = write(folder, "keystrokes.svg", &draw(&generated, real.collect()));
    println!("The plot is {}.", path.display());
}

fn place((size, time): Point) -> Point {
    ((70.0 + 150.0 * size.log10()).round(), (250.0 - 75.0 * time.log10()).round())
}

fn draw(generated: &[Point], real: Vec<(&str, Point)>) -> String {
    let text = |(x, y): Point, anchor: &str, text: &str| {
        format!(r#"<text x="{x}" y="{y}" text-anchor="{anchor}">{text}</text>"#)
    };
    let line = |points: &[Point], style: &str| {
        let points = points.iter().map(|&point| place(point)).map(|(x, y)| format!("{x},{y} "));
        format!(r#"<polyline points="{}" fill="none" {style}/>"#, String::from_iter(points))
    };
    let beside =
        |point: Point, (right, down): Point| (place(point).0 + right, place(point).1 + down);
    let mut parts = vec![r#"<rect width="720" height="380" fill="white"/>"#.to_owned()];
    for (size, label) in
        [(1.0, "1 kB"), (10.0, "10 kB"), (1e2, "100 kB"), (1e3, "1 MB"), (1e4, "10 MB")]
    {
        parts.push(line(&[(size, 0.1), (size, 1e3)], r#"stroke="gainsboro""#));
        parts.push(text(beside((size, 0.1), (0.0, 18.0)), "middle", label));
    }
    for time in [0.1, 1.0, 10.0, 100.0, 1e3] {
        parts.push(line(&[(1.0, time), (1e4, time)], r#"stroke="gainsboro""#));
        parts.push(text(beside((1.0, time), (-8.0, 4.0)), "end", &format!("{time} ms")));
    }
    parts.push(text((370.0, 368.0), "middle", "Size of the edited file"));
    parts.push(line(&[(1.0, 16.0), (1e4, 16.0)], r#"stroke="gray" stroke-dasharray="5""#));
    parts.push(text(beside((1.0, 16.0), (6.0, -6.0)), "start", "a frame"));
    parts.push(line(generated, r#"stroke="steelblue" stroke-width="2""#));
    let last = generated[generated.len() - 1];
    parts.push(text(beside(last, (0.0, -8.0)), "middle", "small generated functions"));
    for (name, point) in real {
        let (x, y) = place(point);
        parts.push(format!(r#"<circle cx="{x}" cy="{y}" r="4" fill="chocolate"/>"#));
        // Several points lie close together.
        let (offset, anchor) = match name {
            "maa.rec" => ((0.0, 18.0), "middle"),
            "maa.rec in Haskell" => ((-8.0, 4.0), "end"),
            _ => ((8.0, 4.0), "start"),
        };
        parts.push(text(beside(point, offset), anchor, name));
    }
    let head = r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 720 380" font-family="sans-serif" font-size="12">"#;
    format!("{head}\n{}\n</svg>\n", parts.join("\n"))
}
