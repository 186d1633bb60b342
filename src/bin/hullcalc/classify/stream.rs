//! Reads the input of `classify` a batch at a time. JSON Lines may be of any length; other files are read whole.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::{Path, PathBuf};

use hullcalc::{FORM_VERSION, MAX_INPUT_BYTES, PackedCode};
use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize};

use crate::session::{Failure, Outcome, Session, at};

/// A batch ends after about this much text.
const BATCH_BYTES: usize = 8 << 20;

/// A canonical form of the present version.
#[derive(Clone)]
pub struct Form {
    pub code: PackedCode,
    pub group_order: String,
}

/// A code of the input, or a stored class.
pub struct Item {
    pub code: PackedCode,
    /// None until it is computed, and if it is undecided.
    pub form: Option<Form>,
    /// The number of codes that it stands for.
    pub count: u64,
    /// Its place in the input, from 1.
    pub position: u64,
}

/// A line of `classify --compact`. With `packed` alone, it is any code.
#[derive(Serialize, Deserialize)]
pub struct CompactRecord {
    pub packed: PackedCode,
    pub form_version: Option<u32>,
    pub group_order: Option<String>,
    pub count: Option<u64>,
}

struct OpenFile {
    name: String,
    text: Box<dyn BufRead>,
    is_json_lines: bool,
    lines_read: usize,
    /// The lines read and not yet taken in, and the number of lines before them.
    pending: Vec<u8>,
    lines_before: usize,
}

impl OpenFile {
    fn new(path: &Path) -> Outcome<Self> {
        let (name, text): (_, Box<dyn BufRead>) = if path == Path::new("-") {
            ("standard input".into(), Box::new(io::stdin().lock()))
        } else {
            let file = File::open(path).map_err(|error| at(path.display(), error))?;
            (path.display().to_string(), Box::new(BufReader::with_capacity(1 << 16, file)))
        };
        Ok(Self { name, text, is_json_lines: false, lines_read: 0, pending: Vec::new(), lines_before: 0 })
    }

    /// The next line with its end; empty at the end of the file.
    fn line(&mut self) -> Outcome<Vec<u8>> {
        let (mut line, room) = (Vec::new(), MAX_INPUT_BYTES - self.pending.len());
        (&mut self.text).take(room as u64 + 1).read_until(b'\n', &mut line).map_err(|error| at(&self.name, error))?;
        if line.len() > room {
            let limit = MAX_INPUT_BYTES >> 20;
            return Err(at(
                &self.name,
                format!("the input is too large: the limit is {limit} MB, except for JSON Lines"),
            ));
        }
        self.lines_read += 1;
        Ok(line)
    }
}

/// Whether a line is one whole JSON object, and not indented as a part of a larger value would be.
fn is_object(line: &[u8]) -> bool {
    line.starts_with(b"{") && serde_json::from_slice::<IgnoredAny>(line).is_ok()
}

pub struct Stream<'a> {
    paths: std::slice::Iter<'a, PathBuf>,
    /// The file of JSON Lines that the last batch ended in.
    open: Option<OpenFile>,
    recompute: bool,
    batch: Vec<Item>,
    batch_bytes: usize,
    position: u64,
}

impl<'a> Stream<'a> {
    pub fn new(paths: &'a [PathBuf], recompute: bool) -> Self {
        Self { paths: paths.iter(), open: None, recompute, batch: Vec::new(), batch_bytes: 0, position: 0 }
    }

    pub fn is_at_end(&self) -> bool {
        self.open.is_none() && self.paths.len() == 0
    }

    pub fn next_batch(&mut self, session: &mut Session) -> Outcome<Vec<Item>> {
        self.batch_bytes = 0;
        while self.batch_bytes < BATCH_BYTES {
            if let Some(file) = self.open.take() {
                self.read_lines(session, file)?;
            } else if let Some(path) = self.paths.next() {
                self.start(session, OpenFile::new(path)?)?;
            } else {
                break;
            }
        }
        Ok(std::mem::take(&mut self.batch))
    }

    /// Tells by its first line whether a file is JSON Lines, and if not, reads all of it.
    fn start(&mut self, session: &mut Session, mut file: OpenFile) -> Outcome {
        let mut line = file.line()?;
        while !line.is_empty() && line.trim_ascii().is_empty() {
            file.pending.append(&mut line);
            line = file.line()?;
        }
        if line.is_empty() {
            session.note(format_args!("warning: {}: the input is empty", file.name));
            return Ok(());
        }
        // Corrections count the codes of the whole file.
        file.is_json_lines = is_object(&line) && session.input.merged_corrections().is_empty();
        if file.is_json_lines {
            self.take_line(session, &mut file, line)?;
            self.open = Some(file);
            return Ok(());
        }
        while !line.is_empty() {
            self.batch_bytes += line.len();
            file.pending.append(&mut line);
            line = file.line()?;
        }
        self.take_pending(session, &mut file)
    }

    /// Reads to the end of the file; or of the batch, and then keeps the file open.
    fn read_lines(&mut self, session: &mut Session, mut file: OpenFile) -> Outcome {
        loop {
            let line = file.line()?;
            if line.is_empty() {
                return self.take_pending(session, &mut file);
            }
            if line.starts_with(b"{") && !line.ends_with(b"\n") && !is_object(&line) {
                let (name, number) = (&file.name, file.lines_read);
                let cause = "the last line is cut short, as after an interrupted run; it was skipped";
                session.note(format_args!("warning: {name}: line {number}: {cause}"));
                continue;
            }
            // A slow pipe must not hold a run past its time, but a short file is still listed in full.
            let is_due = self.batch_bytes >= BATCH_BYTES || (file.lines_read.is_multiple_of(64) && session.is_late());
            let is_last = is_due && is_object(&line);
            self.take_line(session, &mut file, line)?;
            if is_last {
                self.take_pending(session, &mut file)?;
                (self.open, self.batch_bytes) = (Some(file), BATCH_BYTES);
                return Ok(());
            }
        }
    }

    /// Takes in a packed code at once. Any other line, or a faulty one, waits for the reader and its messages.
    fn take_line(&mut self, session: &mut Session, file: &mut OpenFile, mut line: Vec<u8>) -> Outcome {
        const KEY: &[u8] = b"\"packed\"";
        self.batch_bytes += line.len();
        let is_packed = line.windows(KEY.len()).any(|key| key == KEY) && session.read_options().meaning.is_none();
        let record = is_packed.then(|| serde_json::from_slice::<CompactRecord>(&line).ok()).flatten();
        let Some(record) = record.filter(|record| session.field.is_none_or(|field| field == record.packed.field()))
        else {
            file.pending.append(&mut line);
            return Ok(());
        };
        self.take_pending(session, file)?;
        let is_number = |order: &String| order.bytes().all(|digit| digit.is_ascii_digit()) && order.as_str() >= "1";
        let is_current = record.form_version == Some(FORM_VERSION) && !self.recompute;
        let group_order = record.group_order.filter(|order| is_current && is_number(order));
        let form = group_order.map(|group_order| Form { code: record.packed.clone(), group_order });
        self.push(record.packed, form, record.count.unwrap_or(1));
        Ok(())
    }

    fn take_pending(&mut self, session: &mut Session, file: &mut OpenFile) -> Outcome {
        let (text, lines_before) =
            (std::mem::take(&mut file.pending), std::mem::replace(&mut file.lines_before, file.lines_read));
        if !text.trim_ascii().is_empty() {
            // Blank lines stand for those before, so that messages have the right numbers.
            let text = [vec![b'\n'; lines_before], text].concat();
            let listing = hullcalc::read_corrected(&text, session.read_options(), &session.input.merged_corrections());
            match session.tell_reading(&file.name, &text, &listing) {
                // These lines hold no code, but others of the file may.
                Err(Failure::Told) if file.is_json_lines => session.met_damaged_code = true,
                told => told?,
            }
            listing.entries.iter().for_each(|entry| self.push(PackedCode::new(&entry.code), None, 1));
        }
        Ok(())
    }

    fn push(&mut self, code: PackedCode, form: Option<Form>, count: u64) {
        self.position += 1;
        self.batch.push(Item { code, form, count, position: self.position });
    }
}
