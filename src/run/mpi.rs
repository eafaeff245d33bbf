//! The link between the ranks that `mpirun` or `srun` started.
//!
//! `Threading::Serialized` allows one call of MPI at a time, so each is made under one lock. No call waits for another
//! rank, so that the heartbeat gets the lock even when a rank is lost.

use super::ranks::Link;
use super::threads::lock;
use crate::error::{Error, Result};
use mpi::Threading;
use mpi::datatype::Equivalence;
use mpi::environment::Universe;
use mpi::point_to_point::MatchedReceiveVec;
use mpi::request::{Request, Scope, StaticScope};
use mpi::traits::{Communicator, Destination, Source};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::sync::{Arc, Mutex};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

const MESSAGE_TAG: i32 = 0;
const HEARTBEAT_TAG: i32 = 1;

/// The two kinds of heartbeat. A rank sends none after its last.
static ALIVE: [u8; 1] = [0];
static LAST: [u8; 1] = [1];

/// A rank that misses so many beats is lost.
const MISSED_BEATS: u32 = 30;
/// The seconds that those beats take, and the variable that changes them.
const TIMEOUT_SECONDS: f64 = 300.0;
const TIMEOUT_VARIABLE: &str = "RESULTOPE_RANK_TIMEOUT";

/// The time between two looks at a message that is under way.
const POLL_INTERVAL: Duration = Duration::from_micros(50);

pub(crate) struct World {
    rank: usize,
    size: usize,
    universe: Arc<Mutex<Universe>>,
    /// Dropping the sender ends the thread.
    heartbeat: Option<(Sender<()>, JoinHandle<()>)>,
}

impl World {
    /// None if no launcher started this process.
    pub fn join() -> Result<Option<Self>> {
        if ["OMPI_COMM_WORLD_SIZE", "PMIX_RANK", "PMI_RANK"].iter().all(|name| std::env::var_os(name).is_none()) {
            return Ok(None);
        }
        let started = mpi::initialize_with_threading(Threading::Serialized);
        let (universe, level) =
            started.ok_or_else(|| Error::input("MPI was started before, and can start only once"))?;
        if level < Threading::Serialized {
            return Err(Error::input("this MPI library does not support threads"));
        }
        let (rank, size) = (universe.world().rank(), universe.world().size());
        let universe = Arc::new(Mutex::new(universe));
        let partners = if rank == 0 { 1..size } else { 0..1 };
        let (alive, ended) = channel();
        let shared = universe.clone();
        let thread = std::thread::Builder::new().spawn(move || Heartbeat::new(shared, partners).run(&ended));
        let thread = thread.map_err(|cause| Error::io("start a thread", &cause))?;
        Ok(Some(Self { rank: rank as usize, size: size as usize, universe, heartbeat: Some((alive, thread)) }))
    }

    /// Waits without the lock.
    fn complete<'a, S: Scope<'a>>(&self, mut request: Request<'a, [u8], S>) {
        loop {
            let universe = lock(&self.universe);
            match request.test() {
                Ok(_) => return,
                Err(pending) => request = pending,
            }
            drop(universe);
            std::thread::sleep(POLL_INTERVAL);
        }
    }
}

impl Drop for World {
    fn drop(&mut self) {
        if let Some((alive, thread)) = self.heartbeat.take() {
            drop(alive);
            thread.join().ok();
        }
    }
}

impl Link for World {
    fn rank(&self) -> usize {
        self.rank
    }

    fn size(&self) -> usize {
        self.size
    }

    fn send(&self, to: usize, message: &[u8]) {
        mpi::request::scope(|scope| {
            let universe = lock(&self.universe);
            let request =
                universe.world().process_at_rank(to as i32).immediate_send_with_tag(scope, message, MESSAGE_TAG);
            drop(universe);
            self.complete(request);
        });
    }

    fn poll(&self) -> Option<(usize, Vec<u8>)> {
        let universe = lock(&self.universe);
        let (message, status) = universe.world().any_process().immediate_matched_probe_with_tag(MESSAGE_TAG)?;
        let mut bytes = vec![0; status.count(u8::equivalent_datatype()) as usize];
        mpi::request::scope(|scope| {
            let request = message.immediate_matched_receive_into(scope, &mut bytes[..]);
            drop(universe);
            self.complete(request);
        });
        Some((status.source_rank() as usize, bytes))
    }
}

struct Partner {
    rank: i32,
    missed_beats: u32,
    has_ended: bool,
}

/// The first rank and each other one show each other that they live. Not every launcher ends a job that has lost one.
///
/// Beats are counted instead of time, so a job that is suspended as a whole loses no rank.
struct Heartbeat {
    universe: Arc<Mutex<Universe>>,
    partners: Vec<Partner>,
    interval: Duration,
    under_way: Vec<Request<'static, [u8], StaticScope>>,
}

impl Heartbeat {
    fn new(universe: Arc<Mutex<Universe>>, ranks: std::ops::Range<i32>) -> Self {
        let given = std::env::var(TIMEOUT_VARIABLE).ok().and_then(|seconds| seconds.parse().ok());
        let timeout = given.filter(|seconds| (0.1..1e9).contains(seconds)).unwrap_or(TIMEOUT_SECONDS);
        let partners = ranks.map(|rank| Partner { rank, missed_beats: 0, has_ended: false }).collect();
        Self { universe, partners, interval: Duration::from_secs_f64(timeout) / MISSED_BEATS, under_way: Vec::new() }
    }

    /// MPI may end only when every message is received. So at the end each side reads up to the other's last beat.
    fn run(mut self, ended: &Receiver<()>) {
        while ended.recv_timeout(self.interval) == Err(RecvTimeoutError::Timeout) {
            self.count_a_beat();
            self.send(&ALIVE);
            self.receive();
        }
        self.send(&LAST);
        let mut counted = Instant::now();
        while !self.under_way.is_empty() || self.partners.iter().any(|partner| !partner.has_ended) {
            std::thread::sleep(POLL_INTERVAL);
            if counted.elapsed() >= self.interval {
                counted = Instant::now();
                self.count_a_beat();
            }
            self.receive();
        }
    }

    fn count_a_beat(&mut self) {
        for partner in self.partners.iter_mut().filter(|partner| !partner.has_ended) {
            partner.missed_beats += 1;
            if partner.missed_beats > MISSED_BEATS {
                let universe = lock(&self.universe);
                universe.world().abort(2);
            }
        }
    }

    fn send(&mut self, beat: &'static [u8]) {
        let universe = lock(&self.universe);
        let world = universe.world();
        for partner in &self.partners {
            let partner = world.process_at_rank(partner.rank);
            self.under_way.push(partner.immediate_send_with_tag(StaticScope, beat, HEARTBEAT_TAG));
        }
    }

    /// A beat is one byte, so it has arrived whole when a probe finds it.
    fn receive(&mut self) {
        let universe = lock(&self.universe);
        let world = universe.world();
        for partner in &mut self.partners {
            while let Some(message) =
                world.process_at_rank(partner.rank).immediate_matched_probe_with_tag(HEARTBEAT_TAG)
            {
                partner.has_ended = message.matched_receive_vec::<u8>().0 == LAST;
                partner.missed_beats = 0;
            }
        }
        self.under_way = self.under_way.drain(..).filter_map(|request| request.test().err()).collect();
    }
}
