//! Looks at the sizes that the headers of a Vorbis stream state, since the decoder takes memory for them unchecked.

/// The most values in all codebooks together. An encoder's have far fewer.
const MOST_VALUES: u64 = 1 << 22;

/// Whether a packet can be given to the decoder.
pub(super) fn is_modest(packet: &[u8]) -> bool {
    match packet.split_first_chunk() {
        Some((b"\x03vorbis", rest)) => comments_are_whole(rest).is_some(),
        Some((b"\x05vorbis", rest)) => codebooks_are_small(&mut Bits { bytes: rest, at: 0 }).is_some(),
        _ => true,
    }
}

fn comments_are_whole(bytes: &[u8]) -> Option<()> {
    let mut bits = Bits { bytes, at: 0 };
    let skip_text = |bits: &mut Bits| bits.take(32).and_then(|length| bits.skip(8 * length));
    skip_text(&mut bits)?;
    (0..bits.take(32)?).try_for_each(|_| skip_text(&mut bits))
}

/// The layout is that of section 3.2.1 of the Vorbis I specification.
fn codebooks_are_small(bits: &mut Bits) -> Option<()> {
    let mut room = MOST_VALUES;
    for _ in 0..=bits.take(8)? {
        bits.skip(24)?;
        let (dimensions, entries) = (bits.take(16)?, bits.take(24)?);
        room = room.checked_sub(dimensions.max(1) * entries)?;
        skip_lengths(bits, entries)?;
        let values = match bits.take(4)? {
            0 => continue,
            1 if dimensions > 0 => {
                let fits = |root: &u64| root.checked_pow(dimensions as u32).is_some_and(|power| power <= entries);
                (1..).take_while(fits).count() as u64
            }
            2 => dimensions * entries,
            _ => return None,
        };
        bits.skip(64)?;
        let value_bits = bits.take(4)? + 1;
        bits.skip(1 + values * value_bits)?;
    }
    Some(())
}

fn skip_lengths(bits: &mut Bits, entries: u64) -> Option<()> {
    if bits.take(1)? == 0 {
        let is_sparse = bits.take(1)? == 1;
        return (0..entries).try_for_each(|_| if is_sparse && bits.take(1)? == 0 { Some(()) } else { bits.skip(5) });
    }
    bits.skip(5)?;
    let mut left = entries;
    while left > 0 {
        left = left.checked_sub(bits.take(left.ilog2() + 1)?)?;
    }
    Some(())
}

/// Reads numbers that are packed with their lowest bit first.
struct Bits<'a> {
    bytes: &'a [u8],
    at: u64,
}

impl Bits<'_> {
    fn skip(&mut self, count: u64) -> Option<()> {
        self.at += count;
        (self.at <= 8 * self.bytes.len() as u64).then_some(())
    }

    fn take(&mut self, count: u32) -> Option<u64> {
        let start = self.at;
        self.skip(count.into())?;
        Some(
            (start..self.at)
                .rev()
                .fold(0, |sum, at| sum << 1 | u64::from(self.bytes[(at / 8) as usize] >> (at % 8) & 1)),
        )
    }
}
