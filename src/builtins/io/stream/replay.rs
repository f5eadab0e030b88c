//! Running something twice, while the world sees it once: the second run reads what the first
//! read, and what it writes to the streams that were open goes nowhere.

use super::input::Bookmark;
use super::{Buffering, Channel, Output, Sink, StreamId, Streams};
use std::collections::BTreeMap;
use std::io::{self, BufWriter};

/// The streams as they were before the first run.
#[must_use]
pub struct Recording {
    first_new: StreamId,
    aliases: BTreeMap<String, StreamId>,
    current: (StreamId, StreamId),
    inputs: Vec<(StreamId, Bookmark)>,
    /// During the second run, the real outputs.
    muted: Vec<(StreamId, Output)>,
}

impl Streams {
    /// Begins the first run.
    pub fn record(&mut self) -> Recording {
        let open = self.open.iter_mut();
        let inputs = open.filter_map(|(&id, stream)| match &mut stream.channel {
            Channel::Input(input) => Some((id, input.hold())),
            Channel::Output(_) => None,
        });
        Recording {
            inputs: inputs.collect(),
            first_new: self.next,
            aliases: self.aliases.clone(),
            current: (self.current_input, self.current_output),
            muted: Vec::new(),
        }
    }

    /// Begins the second run.
    pub fn replay(&mut self, recording: &mut Recording) {
        self.restore_table(recording);
        for (id, bookmark) in &mut recording.inputs {
            if self.is_open(*id) {
                *bookmark = self.input(*id).go_to(*bookmark);
            }
        }
        for (&id, stream) in &mut self.open {
            if let Channel::Output(output) = &mut stream.channel {
                let nowhere = Sink::Host(BufWriter::new(Box::new(io::sink())));
                let mute = Output::new(nowhere, output.encoding, Buffering::Full);
                recording.muted.push((id, std::mem::replace(output, mute)));
            }
        }
    }

    /// Ends the last run. Input goes on after whatever either run has read.
    pub fn end_recording(&mut self, recording: Recording) {
        self.restore_table(&recording);
        for (id, bookmark) in recording.inputs {
            if self.is_open(id) {
                self.input(id).release(bookmark);
            }
        }
        for (id, real) in recording.muted {
            if let Ok(output) = self.output(id) {
                *output = real;
            }
        }
    }

    /// Closes the streams that a run has left open, and undoes its redirections.
    fn restore_table(&mut self, recording: &Recording) {
        self.open.retain(|&id, _| id < recording.first_new);
        self.aliases.clone_from(&recording.aliases);
        self.aliases.retain(|_, id| self.open.contains_key(id));
        self.restore_standard_aliases();
        let open_or = |id, standard| if self.is_open(id) { id } else { standard };
        let (input, output) = recording.current;
        (self.current_input, self.current_output) = (
            open_or(input, StreamId::INPUT),
            open_or(output, StreamId::OUTPUT),
        );
    }
}
