//! Images for the tests.

pub const RED: [u8; 4] = [200, 0, 0, 255];
pub const BLUE: [u8; 4] = [0, 0, 160, 255];

/// A PNG of a row of square cells, each of one color.
pub fn sheet(side: u32, cells: &[[u8; 4]]) -> Vec<u8> {
    let row: Vec<u8> = cells.iter().flat_map(|cell| cell.repeat(side as usize)).collect();
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, side * cells.len() as u32, side);
    encoder.set_color(png::ColorType::Rgba);
    encoder.write_header().unwrap().write_image_data(&row.repeat(side as usize)).unwrap();
    bytes
}
