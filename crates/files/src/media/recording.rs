//! Sounds in WAV and Ogg Vorbis files.

use std::{
    io::{Cursor, Read},
    panic::{AssertUnwindSafe, catch_unwind},
    sync::Arc,
};

use hound::{SampleFormat, WavReader};
use lewton::inside_ogg::OggStreamReader;
use tilecode_core::MediaFile;

use super::{vorbis, wave};

/// The samples in a second that every browser can decode.
const RATES: std::ops::RangeInclusive<u32> = 3_000..=384_000;
const MOST_CHANNELS: u16 = 8;

/// A file's bytes, which a reader can own without a copy.
struct Bytes(Arc<MediaFile>);

impl AsRef<[u8]> for Bytes {
    fn as_ref(&self) -> &[u8] {
        self.0.bytes()
    }
}

/// The samples of a recording, decoded as they are asked for. Those of the channels come in turn.
pub struct Recording {
    /// How many channels it has: at least one.
    pub channels: u16,
    /// The samples of one channel in a second: more than none.
    pub rate: u32,
    samples: Box<dyn Iterator<Item = f32> + Send + Sync>,
}

impl Recording {
    /// Opens a WAV or an Ogg Vorbis file, or says in words why not.
    pub fn open(file: &MediaFile) -> Result<Self, String> {
        let mut bytes = Cursor::new(Bytes(Arc::new(file.clone())));
        let recording = match Self::extension(file.bytes())? {
            "wav" => {
                let (header, samples) = wave::header_and_samples(file.bytes())?;
                bytes.set_position(samples.start as u64);
                Self::wav(Cursor::new(header).chain(bytes)).map_err(|cause| match cause {
                    hound::Error::Unsupported => wave::COMPRESSED.to_owned(),
                    hound::Error::FormatError("bits per sample is not 32") => {
                        "the WAV has samples of 64 bits: save it with 32 or fewer".to_owned()
                    }
                    hound::Error::FormatError(cause) => format!("the WAV is damaged: {cause}"),
                    cause => format!("the WAV is damaged: {cause}"),
                })?
            }
            _ => {
                check_pages(file.bytes())?;
                let opened = without_panic(|| Self::ogg(bytes)).ok_or("the Ogg is damaged")?;
                opened.map_err(|cause| format!("the Ogg is damaged: {cause}"))?
            }
        };
        let Self { channels, rate, .. } = recording;
        if !(1..=MOST_CHANNELS).contains(&channels) || !RATES.contains(&rate) {
            let (least, most) = RATES.into_inner();
            return Err(format!(
                "it has {channels} channels at {rate} Hz, and may have up to {MOST_CHANNELS}, at {least} to {most} Hz"
            ));
        }
        Ok(recording)
    }

    /// What the name of a file with these bytes ends in.
    pub(crate) fn extension(bytes: &[u8]) -> Result<&'static str, String> {
        match bytes {
            [b'R', b'I', b'F', b'F', ..] => Ok("wav"),
            [b'O', b'g', b'g', b'S', ..] => Ok("ogg"),
            [b'I', b'D', b'3', ..] | [0xff, 0xe0..=0xff, ..] => {
                Err("it is an MP3: save it as WAV or Ogg Vorbis".into())
            }
            [b'f', b'L', b'a', b'C', ..] => Err("it is a FLAC: save it as WAV or Ogg Vorbis".into()),
            _ => Err("it is no WAV or Ogg Vorbis file".into()),
        }
    }

    fn wav(bytes: impl Read + Send + Sync + 'static) -> hound::Result<Self> {
        let reader = WavReader::new(bytes)?;
        let spec = reader.spec();
        let loudest = f32::from(spec.bits_per_sample.saturating_sub(1)).exp2();
        let mut samples: Box<dyn Iterator<Item = hound::Result<f32>> + Send + Sync> = match spec.sample_format {
            SampleFormat::Float => Box::new(reader.into_samples::<f32>()),
            SampleFormat::Int => Box::new(reader.into_samples::<i32>().map(move |it| Ok(it? as f32 / loudest))),
        };
        let first = samples.next().transpose()?;
        let samples = first.into_iter().chain(samples.map_while(Result::ok));
        let samples = samples.map(|sample| if sample.is_nan() { 0.0 } else { sample.clamp(-1.0, 1.0) });
        Ok(Self { channels: spec.channels, rate: spec.sample_rate, samples: Box::new(samples) })
    }

    fn ogg(bytes: Cursor<Bytes>) -> Result<Self, lewton::VorbisError> {
        let mut reader = OggStreamReader::new(bytes)?;
        let (channels, rate) = (reader.ident_hdr.audio_channels.into(), reader.ident_hdr.audio_sample_rate);
        let packets = std::iter::from_fn(move || without_panic(|| reader.read_dec_packet_itl())?.ok()?).fuse();
        Ok(Self { channels, rate, samples: Box::new(packets.flatten().map(|it| f32::from(it) / 32_768.0)) })
    }
}

impl Iterator for Recording {
    type Item = f32;

    fn next(&mut self) -> Option<f32> {
        self.samples.next()
    }
}

/// The decoder trusts some of what a stream says of itself, and panics where that is false.
fn without_panic<T>(decode: impl FnOnce() -> T) -> Option<T> {
    catch_unwind(AssertUnwindSafe(decode)).ok()
}

/// Each page of an Ogg has a checksum, so damage anywhere is found without decoding any sound.
fn check_pages(bytes: &[u8]) -> Result<(), String> {
    let mut reader = ogg::PacketReader::new(Cursor::new(bytes));
    let mut next = || {
        reader.read_packet().map_err(|cause| match cause {
            ogg::OggReadError::ReadError(_) => "the Ogg is cut short".to_owned(),
            cause => format!("the Ogg is damaged: {cause}"),
        })
    };
    match next()?.map(|packet| packet.data).unwrap_or_default() {
        first if first.starts_with(b"\x01vorbis") => {}
        first if first.starts_with(b"Opus") => return Err("the Ogg holds Opus: save it as Ogg Vorbis".into()),
        _ => return Err("the Ogg holds no Vorbis sound".into()),
    }
    while let Some(packet) = next()? {
        if !vorbis::is_modest(&packet.data) {
            return Err("the Ogg is damaged: a header states a size that cannot be right".into());
        }
    }
    Ok(())
}
