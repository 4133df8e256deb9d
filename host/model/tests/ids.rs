//! The test vectors of `docs/cases.md`, which were worked out with the C library of xxHash.

use morphy_model::{IdRecipe, Key, Maker, Name, Packed, RandomStream, Segment, Store};

fn maker(name: &str, variant: Option<&str>) -> Maker {
    Maker { name: name.parse().unwrap(), variant: variant.map(Into::into) }
}

#[test]
fn ids_and_random_seeds_follow_the_documented_recipe() {
    let mut seeds = IdRecipe::new(&maker("make_seeds", None));
    let (first, repeat) = (seeds.seed(&[0x83, 5, 5, 5], 0), seeds.seed(&[0x83, 5, 5, 5], 1));
    let zero_x = IdRecipe::new(&maker("zeroX", None)).mutant([first].into_iter(), &[0x83, 0, 5, 5]);
    let up =
        IdRecipe::new(&maker("up", Some("alcohol"))).mutant([first, repeat].into_iter(), &[0xf6]);

    assert_eq!(first.to_string(), "10df0eab-1b54-8b12-83a2-08400148f718");
    assert_eq!(repeat.to_string(), "edf866b3-1acf-815d-876a-07754b15987b");
    assert_eq!(zero_x.to_string(), "06217a5f-1ff8-8b2f-b1a8-fdd67e687a84");
    assert_eq!(up.to_string(), "b987b3b9-436e-843a-b13f-3a6d65e5581c");
    let seed = RandomStream::new(42, &maker("jitter", None), 3).seed([first].into_iter());
    assert_eq!(seed, 325_454_181_433_865_300);
}

#[test]
fn a_batch_of_mutants_has_the_ids_that_each_would_have_alone() {
    let (sower, add, mut store) = (maker("sow", None), maker("add", None), Store::default());
    let mut seeds = Segment::new(sower.clone(), 0);
    (0..5).for_each(|n| seeds.push(IdRecipe::new(&sower).seed(&[n], 0), &[], &[n], None));
    store.add(seeds);

    // Every seventh pair is declined.
    let rows = Vec::from_iter((0..25).map(|n| ([Key(n / 5), Key(n % 5)], vec![1; n as usize % 7])));
    let origins = rows.iter().flat_map(|(origins, _)| *origins).collect();
    let inputs = Packed::from_iter(rows.iter().map(|(_, input)| input));
    store.add(Segment::of_mutants(&store, add.clone(), origins, inputs, Vec::new()));

    assert_eq!(store.stored(), 5 + 21);
    for (key, (origins, input)) in (5..).zip(rows.iter().filter(|(_, input)| !input.is_empty())) {
        let (case, ids) = (store.case(Key(key)), origins.map(|origin| store.case(origin).id()));
        assert_eq!((case.origins(), case.input()), (&origins[..], &input[..]));
        assert_eq!(case.id(), IdRecipe::new(&add).mutant(ids.into_iter(), input));
    }
}

#[test]
fn names_match_whatever_their_case_and_separators() {
    let name: Name = "piMinus".parse().unwrap();
    assert!(["pi_minus", "pi-minus", "PIMINUS"].iter().all(|spelling| name.matches(spelling)));
    assert!(!name.matches("pi_plus"));
    assert_eq!(name.to_string(), "piMinus");
}

#[test]
fn text_that_would_confuse_a_flag_or_a_terminal_is_no_name() {
    for text in ["", "_", "a.b", "a,b", "a b", "a[b]", "\x1b[2J", &"a".repeat(101)] {
        assert!(text.parse::<Name>().is_err(), "{text:?}");
    }
}
