//! The player that an exported page carries, in an interpreter.

use std::io::Read;

use wasmi::{Engine, Instance, Linker, Module, Store, Val};

pub struct Wasm {
    store: Store<()>,
    instance: Instance,
}

/// The program that every page carries.
pub fn program() -> Vec<u8> {
    let (gzipped, mut program) = (include_bytes!("../../../files/player/player.wasm.gz"), Vec::new());
    flate2::read::GzDecoder::new(&gzipped[..]).read_to_end(&mut program).unwrap();
    program
}

impl Wasm {
    /// The player of this game's page, with no game open yet. It is given no imports.
    pub fn new() -> Self {
        let engine = Engine::default();
        let (module, mut store) = (Module::new(&engine, program()).unwrap(), Store::new(&engine, ()));
        Self { instance: Linker::new(&engine).instantiate_and_start(&mut store, &module).unwrap(), store }
    }

    /// Calls a function as the script does, and gives its answer or its reason.
    pub fn call(&mut self, name: &str, input: impl AsRef<[u8]>, numbers: &[u32]) -> Result<Vec<u8>, String> {
        let memory = self.instance.get_memory(&self.store, "memory").unwrap();
        let at = self.number("input", &[input.as_ref().len() as u32]);
        memory.write(&mut self.store, at, input.as_ref()).unwrap();
        let has_succeeded = self.number(&format!("page_{name}"), numbers) != 0;
        let (at, length) = (self.number("output", &[]), self.number("output_length", &[]));
        let output = memory.data(&self.store)[at..at + length].to_vec();
        if has_succeeded { Ok(output) } else { Err(String::from_utf8(output).unwrap()) }
    }

    pub fn text(&mut self, name: &str, input: impl AsRef<[u8]>, numbers: &[u32]) -> String {
        String::from_utf8(self.call(name, input, numbers).unwrap()).unwrap()
    }

    fn number(&mut self, name: &str, numbers: &[u32]) -> usize {
        let arguments: Vec<Val> = numbers.iter().map(|&number| Val::I32(number as i32)).collect();
        let (function, mut result) = (self.instance.get_func(&self.store, name).unwrap(), [Val::I32(0)]);
        function.call(&mut self.store, &arguments, &mut result).unwrap();
        result[0].i32().unwrap() as u32 as usize
    }
}
