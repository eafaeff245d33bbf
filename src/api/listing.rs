//! A walk as a lazy iterator: it runs on its own threads, a few pieces ahead of its reader.

use super::{Options, System};
use crate::error::{Error, ErrorKind};
use crate::run::Control;
use crate::run::wire::Reader;
use crate::search::Sink;
use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::thread::JoinHandle;

type Decoder<T> = fn(&mut Reader) -> Result<T, Error>;

/// Runs a walk whose lines are what a `Decoder` reads.
pub(super) type Producer = fn(&System, &Options, &Control, &mut dyn Sink) -> Result<(), Error>;

/// What a walk finds, in no fixed order. The walk waits while nobody reads, and stops when this is dropped.
///
/// An error is the last item. A listing that is to be resumed needs a file, so a checkpoint is refused here.
#[must_use = "a listing does little until it is read"]
pub struct Listing<T> {
    pipe: Pipe,
    piece: Vec<u8>,
    position: usize,
    decode: Decoder<T>,
}

struct Pipe {
    pieces: Option<Receiver<Result<Vec<u8>, Error>>>,
    is_abandoned: Arc<AtomicBool>,
    thread: Option<JoinHandle<()>>,
}

struct Channel(SyncSender<Result<Vec<u8>, Error>>);

impl Sink for Channel {
    fn write(&mut self, lines: &[u8]) -> Result<(), Error> {
        self.0.send(Ok(lines.to_vec())).map_err(|_| Error::cancelled())
    }
}

pub(super) fn refuse_checkpoint(options: &Options) -> Result<(), Error> {
    match options.checkpoint {
        Some(_) => Err(Error::input("a listing can resume only in a file: add --output FILE, or --count")),
        None => Ok(()),
    }
}

impl Pipe {
    fn start(system: System, options: Options, produce: Producer) -> Self {
        let ((sender, pieces), is_abandoned) = (sync_channel(1), Arc::<AtomicBool>::default());
        let (mut channel, flag) = (Channel(sender.clone()), is_abandoned.clone());
        let walk = move || {
            let work = |control: &Control| {
                refuse_checkpoint(&options)?;
                produce(&system, &options, &Control { is_abandoned: flag, ..control.clone() }, &mut channel)
            };
            if let Err(error) = system.run_long(&options, work) {
                channel.0.send(Err(error)).ok();
            }
        };
        let refuse = |cause| _ = sender.send(Err(Error::new(ErrorKind::Io, format!("cannot start a thread: {cause}"))));
        Self {
            pieces: Some(pieces),
            is_abandoned,
            thread: std::thread::Builder::new().spawn(walk).map_err(refuse).ok(),
        }
    }

    fn next(&mut self) -> Option<Result<Vec<u8>, Error>> {
        let piece = self.pieces.as_ref()?.recv().ok();
        // A panic, as in a receiver of progress, must not pass for the end of the listing.
        if piece.is_none()
            && let Some(Err(panic)) = self.thread.take().map(JoinHandle::join)
        {
            std::panic::resume_unwind(panic);
        }
        piece
    }
}

impl Drop for Pipe {
    fn drop(&mut self) {
        self.is_abandoned.store(true, Ordering::Relaxed);
        self.pieces = None;
        self.thread.take().map(JoinHandle::join);
    }
}

impl<T> Listing<T> {
    pub(super) fn start(system: &System, options: &Options, produce: Producer, decode: Decoder<T>) -> Self {
        Self { pipe: Pipe::start(system.clone(), options.clone(), produce), piece: Vec::new(), position: 0, decode }
    }
}

impl<T> Iterator for Listing<T> {
    type Item = Result<T, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.position == self.piece.len() {
            match self.pipe.next()? {
                Ok(piece) => (self.piece, self.position) = (piece, 0),
                Err(error) => return Some(Err(error)),
            }
        }
        let mut reader = Reader(&self.piece[self.position..]);
        let item = (self.decode)(&mut reader).map_err(|_| Error::internal("an item of a listing cannot be read back"));
        self.position = self.piece.len() - reader.0.len();
        Some(item)
    }

    /// The lower bound is 1 while an item is at hand, so that `next` will not wait.
    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::from(self.position < self.piece.len()), None)
    }
}

impl<T> fmt::Debug for Listing<T> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Listing").finish_non_exhaustive()
    }
}
