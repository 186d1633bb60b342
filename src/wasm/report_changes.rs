//! Reports as JSON, each without the fields that it shares with the one before it. The reports on a long list are
//! mostly alike, and the page would spend longer on parsing them whole than a worker on proving them.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};

use crate::JobEvent;

/// Puts each field of the outermost object on a line of its own, without a comma.
#[derive(Default)]
struct FieldPerLine {
    depth: usize,
}

impl Formatter for FieldPerLine {
    fn begin_object<W: ?Sized + Write>(&mut self, writer: &mut W) -> io::Result<()> {
        self.depth += 1;
        if self.depth == 1 { Ok(()) } else { writer.write_all(b"{") }
    }

    fn end_object<W: ?Sized + Write>(&mut self, writer: &mut W) -> io::Result<()> {
        self.depth -= 1;
        if self.depth == 0 { Ok(()) } else { writer.write_all(b"}") }
    }

    fn begin_object_key<W: ?Sized + Write>(&mut self, writer: &mut W, first: bool) -> io::Result<()> {
        if first { Ok(()) } else { writer.write_all(if self.depth == 1 { b"\n" } else { b"," }) }
    }
}

/// A JSON array, unless some event is no report. Every report has the same fields, and the first is given whole.
pub(super) fn as_json(events: &[JobEvent]) -> Option<Vec<u8>> {
    let (mut json, mut fields, mut before) = (Vec::new(), Vec::new(), Vec::new());
    for event in events {
        let JobEvent::Report(report) = event else { return None };
        std::mem::swap(&mut fields, &mut before);
        fields.clear();
        report.serialize(&mut Serializer::with_formatter(&mut fields, FieldPerLine::default())).ok()?;
        json.extend_from_slice(if json.is_empty() { b"[{" } else { b",{" });
        let mut earlier = before.split(|&byte| byte == b'\n');
        for field in fields.split(|&byte| byte == b'\n').filter(|&field| earlier.next() != Some(field)) {
            json.extend_from_slice(field);
            json.push(b',');
        }
        json.pop_if(|last| *last == b',');
        json.push(b'}');
    }
    json.push(b']');
    Some(json)
}
