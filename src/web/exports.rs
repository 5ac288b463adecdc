//! The interface of the WebAssembly module. An instance takes its inputs, and answers once.

use std::cell::RefCell;

use serde_json::{Value, json};

use super::{Host, answer, shown_lines};
use crate::certificate::limits::FILE_BYTES;

#[cfg_attr(page, link(wasm_import_module = "page"))]
unsafe extern "C" {
    /// Reads one event, and keeps no pointer to it.
    #[link_name = "send"]
    fn send_event(json: *const u8, length: usize);
    #[link_name = "progress"]
    safe fn show_progress(done: usize, total: usize);
}

thread_local! {
    static INPUTS: RefCell<Vec<Vec<u8>>> = RefCell::default();
}

struct Page;

impl Host for Page {
    fn send(&self, event: Value) {
        let json = event.to_string();
        // SAFETY: the bytes outlive the call.
        unsafe { send_event(json.as_ptr(), json.len()) }
    }

    fn progress(&self, done: usize, total: usize) {
        show_progress(done, total);
    }
}

/// A larger file is refused unread.
#[cfg_attr(page, unsafe(no_mangle))]
extern "C" fn most_bytes() -> usize {
    FILE_BYTES.try_into().expect("it fits in 32 bits")
}

/// Room for the next input, which the caller fills: first the request, and then each file.
#[cfg_attr(page, unsafe(no_mangle))]
extern "C" fn input(length: usize) -> *mut u8 {
    INPUTS.with_borrow_mut(|inputs| {
        inputs.push(vec![0; length]);
        inputs.last_mut().expect("just pushed").as_mut_ptr()
    })
}

/// A panic is sent as an event before it traps. A lack of memory only traps.
#[cfg_attr(page, unsafe(no_mangle))]
extern "C" fn run() {
    std::panic::set_hook(Box::new(|panic| {
        Page.send(json!({ "type": "panic", "message": shown_lines(&panic.to_string()) }));
    }));
    let mut files = INPUTS.take();
    let request = files.remove(0);
    answer(&request, files, &Page);
}
