//! The SPI bus to a display, which every board has.

use alloc::vec;

use embedded_hal_bus::spi::{ExclusiveDevice, NoDelay};
use esp_hal::{
    Blocking,
    gpio::{Level, Output, OutputConfig, OutputPin},
    spi::master::{Config, Instance, Spi},
    time::Rate,
};
use mipidsi::interface::SpiInterface;

pub type Bus =
    SpiInterface<'static, ExclusiveDevice<Spi<'static, Blocking>, Output<'static>, NoDelay>, Output<'static>>;

/// An output that starts high.
pub fn output(pin: impl OutputPin + 'static) -> Output<'static> {
    Output::new(pin, Level::High, OutputConfig::default())
}

pub fn bus(
    spi: impl Instance + 'static,
    megahertz: u32,
    sck: impl OutputPin + 'static,
    mosi: impl OutputPin + 'static,
    cs: impl OutputPin + 'static,
    dc: impl OutputPin + 'static,
) -> Bus {
    let spi =
        Spi::new(spi, Config::default().with_frequency(Rate::from_mhz(megahertz))).expect("the chip has that rate");
    let Ok(device) = ExclusiveDevice::new_no_delay(spi.with_sck(output(sck)).with_mosi(output(mosi)), output(cs));
    SpiInterface::new(device, output(dc), vec![0; 512].leak())
}
