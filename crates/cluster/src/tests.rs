use crate::{Cluster, Halted, Member, Refusal, Shortfall, on_threads};

fn on_ranks<T: Send>(ranks: usize, work: impl Fn(&Cluster) -> T + Sync) -> Vec<T> {
    on_threads(ranks, |transport| work(&Cluster::join(transport, &Member::default()).unwrap()))
}

#[test]
fn a_sum_has_the_same_bits_on_every_rank() {
    let terms = [1e16, 3.0, -1e16, 0.1, 0.2, 0.3, 1e-9, 7.0];
    let sums = on_ranks(8, |it| it.sum(5, false, [terms[it.rank()], it.rank() as f64]).unwrap());
    assert_eq!(sums, [sums[0]; 8]);
    assert_eq!(sums[0][1], 28.0);
}

#[test]
fn items_of_any_number_are_gathered_in_the_order_of_the_ranks() {
    let items = |rank: usize| Vec::from_iter((0..[40, 0, 3, 17][rank]).map(|at| 100 * rank + at));
    let expected = Vec::from_iter((0..4).flat_map(items));
    assert_eq!(on_ranks(4, |it| it.gather(items(it.rank()))), vec![expected; 4]);
}

#[test]
fn an_overlay_longer_than_a_message_has_every_rank_s_bits() {
    let overlaid = on_ranks(4, |it| {
        let mut bytes = Vec::from_iter((0..150).map(|at| at * u8::from(at % 4 == it.rank() as u8)));
        it.overlay(&mut bytes);
        bytes
    });
    assert_eq!(overlaid, vec![Vec::from_iter(0..150); 4]);
}

#[test]
fn one_rank_s_shortfall_halts_all_and_the_next_run_goes_on() {
    let stories = on_ranks(4, |it| {
        it.begin(7).unwrap();
        // Rank 2 gives up before the third meeting.
        let meetings = if it.rank() == 2 { 2 } else { 9 };
        let held = (0..meetings).take_while(|round| it.meet(10 + round, false).is_ok()).count();
        if it.rank() == 2 {
            it.report(Shortfall::Time);
        }
        let first = it.end();
        (held, first, it.begin(8).and_then(|()| it.sum(9, false, [1.0; 2])), it.end())
    });
    assert_eq!(stories, [(2, Some((2, Shortfall::Time)), Ok([4.0; 2]), None); 4]);
}

#[test]
fn a_wish_to_stop_or_another_purpose_fails_a_meeting_for_all() {
    assert_eq!(on_ranks(4, |it| it.meet(5, it.rank() == 3)), [Err(Halted); 4]);
    assert_eq!(on_ranks(4, |it| it.meet(5 + u64::from(it.rank() == 1), false)), [Err(Halted); 4]);
}

#[test]
fn a_rank_that_leaves_early_keeps_none_waiting() {
    let stories = on_ranks(2, |it| {
        let runs = Vec::from_iter((0..2 * it.rank()).map(|_| it.begin(7)));
        it.leave();
        (runs, it.gather(vec![it.rank()]))
    });
    assert_eq!(stories, [(vec![], vec![0, 1]), (vec![Err(Halted); 2], vec![0, 1])]);
}

#[test]
fn ranks_divide_their_machine_and_keep_to_the_poorest() {
    let shares = on_threads(4, |transport| {
        let (machine, room, cores) =
            [("a", 90, "0-7"), ("a", 90, "0-7"), ("a", 90, "8-15"), ("b", 50, "0-7")]
                [transport.rank()];
        let member = Member {
            machine: machine.into(),
            machine_room: Some(room),
            cores: (cores.into(), 8),
            ..Member::default()
        };
        let cluster = Cluster::join(transport, &member).unwrap();
        (cluster.memory(), cluster.threads())
    });
    assert_eq!(shares, [(30, 4), (30, 4), (30, 8), (30, 8)]);
}

#[test]
fn ranks_that_differ_or_are_no_power_of_two_are_refused() {
    let refusals = |ranks| {
        on_threads(ranks, |transport| {
            let facts = vec![("age", 1), ("colour", (transport.rank() == 2).into())];
            Cluster::join(transport, &Member { facts, ..Member::default() }).err().unwrap()
        })
    };
    assert_eq!(refusals(3), vec![Refusal::Count(3); 3]);
    assert_eq!(refusals(4), vec![Refusal::Differs { rank: 2, fact: "colour" }; 4]);
}
