//! The checkpoints that release 0.1.0 wrote are taken up whole. Units are counted, so no test depends on the clock.

use crate::job::tests::{advance, finish};
use crate::job::{CheckOptions, Job, JobEvent, Weights};
use crate::paper::Example;
use crate::read::Entry;

fn file(path: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn released(name: &str) -> Vec<u8> {
    file(&format!("compat/released/0.1.0/{name}.work"))
}

fn code(name: &str) -> Vec<Entry> {
    crate::read(file(&format!("data/{name}.txt")), Default::default()).unwrap().entries
}

fn resumed(mut job: Job, checkpoint: &str) -> Job {
    job.resume(&released(checkpoint)).unwrap();
    job
}

/// Runs the job to its end, and returns the number of its units besides those that only plan.
fn work_left(job: &mut Job, planning: usize) -> usize {
    advance(job, usize::MAX).saturating_sub(planning)
}

#[test]
fn finished_proofs_and_counts_are_not_done_again() {
    let options = CheckOptions { dual_distance: true, weights_up_to: Some(16), ..CheckOptions::default() };
    let mut job = resumed(Job::check(code("random-128-64"), options), "finished-bounds");
    assert_eq!(work_left(&mut job, 1), 0);
    let report = finish(job).remove(0);
    assert_eq!((report.d, report.dual.unwrap().d), (Some(15), Some(15)));
    assert_eq!(report.low_weights.unwrap()[14..], ["0", "1", "1"]);

    let options = CheckOptions { weights: Weights::Always, group: true, profile: true, ..CheckOptions::default() };
    let mut job = resumed(Job::check(code("extremal-56-rigid"), options), "finished-invariants");
    assert_eq!(work_left(&mut job, 1), 0);
    let report = finish(job).remove(0);
    assert_eq!((&report.weights.unwrap()[12][..], &report.group.unwrap().order[..]), ("8190", "1"));
    assert_eq!(report.profile.unwrap()[..3], [0, 36, 237]);
}

#[test]
fn a_count_for_another_weight_is_not_taken() {
    let options = CheckOptions { weights_up_to: Some(15), ..CheckOptions::default() };
    let report = finish(resumed(Job::check(code("random-128-64"), options), "finished-bounds")).remove(0);
    assert_eq!(report.low_weights.unwrap()[14..], ["0", "1"]);
}

#[test]
fn a_stopped_count_goes_on() {
    let options = CheckOptions { weights: Weights::Always, ..CheckOptions::default() };
    let start = || Job::check(code("random-60-30"), options);
    let mut jobs = [start(), resumed(start(), "stopped-weights"), resumed(start(), "finished-weights")];
    let [all, rest, none] = jobs.each_mut().map(|job| work_left(job, 1));
    assert!(none == 0 && rest < all, "{all}, {rest}, {none}");
    let [fresh, stopped, finished] = jobs.map(|job| finish(job).remove(0).weights.unwrap());
    assert_eq!([&stopped, &finished], [&fresh; 2]);
}

#[test]
fn a_stopped_proof_keeps_its_bounds() {
    let shard = Job::check_shard(code("random-150-50"), CheckOptions::default(), (1, 2)).unwrap();
    let whole = Job::check(code("random-150-50"), CheckOptions::default());
    for (job, checkpoint, lower) in [(whole, "stopped-distance", 22), (shard, "stopped-shard", 3)] {
        let mut job = resumed(job, checkpoint);
        advance(&mut job, 1);
        let Some(JobEvent::Report(report)) = job.update(true).events.pop() else { panic!("no report") };
        assert!(report.d_lower >= Some(lower) && report.d_upper == Some(28), "{checkpoint}");
    }
}

#[test]
fn shards_are_merged() {
    let mut job = Job::check(code("random-128-64"), CheckOptions::default());
    assert!(job.join(&["shard-1", "shard-3"].map(released)).is_err());
    job.join(&["shard-1", "shard-2", "shard-3"].map(released)).unwrap();
    assert_eq!(work_left(&mut job, 0), 0);
    assert_eq!(finish(job)[0].d, Some(15));
}

#[test]
fn a_classification_is_not_done_again() {
    let codes = Example::all().into_iter().map(|example| example.code).filter(|code| code.n() == 56).collect();
    let mut job = resumed(Job::classify(codes), "classify-job");
    assert_eq!(work_left(&mut job, 0), 0);
    let first = |event| if let JobEvent::Classified(classified) = event { Some(classified.class?.first) } else { None };
    assert_eq!(job.update(true).events.into_iter().filter_map(first).collect::<Vec<_>>(), [0, 1, 2, 3, 4, 5]);
}
