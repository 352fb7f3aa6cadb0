use crate::{generators::*, survey::collection};
use comarc_rules::{Crossings, Engine, Row, Scope, Selector, Sorting, Survey, SurveyOptions};
use proptest::{collection::vec, prelude::*, sample::Index};

fn crossing(crossings: Crossings) -> SurveyOptions {
    let mut options = SurveyOptions::default();
    options.crossings = crossings;
    options
}

fn survey(file: &str, options: &SurveyOptions) -> Survey {
    Engine::default().survey([file.as_bytes()], options).unwrap()
}

fn all_rows(sorting: &Sorting) -> Vec<&Row> {
    sorting.rows.iter().flat_map(|row| row.rows.iter().chain([row])).collect()
}

#[test]
fn a_cell_counts_the_items_in_both_its_row_and_its_column() {
    let options = crossing(Crossings::Pairs(vec![("material-1".into(), "acquisition-1".into())]));
    let survey = survey(&collection(), &options);
    let row = |id| {
        let columns = ["purchase", "institution-copy", "exchange", "gift", "other", "no-value", "total"];
        let cells = columns.map(|column| survey.crossings[0].cell(id, column).unwrap());
        cells.map(|cell| format!("{}/{}", cell.items, cell.titles)).join(" ")
    };
    assert_eq!(row("book"), "1/1 1/1 1/1 1/1 2/2 1/1 7/4");
    assert_eq!(row("nonbook"), "1/1 0/0 0/0 1/1 0/0 0/0 2/2");
    assert_eq!(row("unclassified"), "1/1 0/0 0/0 0/0 0/0 0/0 1/1");
}

#[test]
fn a_return_form_crosses_its_material_with_its_other_sortings() {
    let pairs = |form: &str, crossings| {
        let mut options = crossing(crossings);
        options.return_form = Some(form.into());
        let Survey { sortings, crossings, .. } = survey("[]", &options);
        let pairs = Vec::from_iter(crossings.iter().map(|it| format!("{}×{}", it.rows, it.columns)));
        (pairs.join(" "), sortings.len())
    };
    assert_eq!(pairs("Z-BibSiSt-12", Crossings::All), ("book-2×acquisition-2".into(), 2));
    assert_eq!(pairs("F-BibSiSt-03", Crossings::All), (String::new(), 3));
    assert_eq!(pairs("F-BibSiSt-02", Crossings::All).0.split(' ').count(), 3 * 4);
    // A crossing brings its sortings, which have its labels.
    assert_eq!(pairs("F-BibSiSt-11", Crossings::Pairs(vec![("book-1".into(), "language-1".into())])).1, 3);
}

#[test]
fn the_cells_add_up_to_the_margins_and_each_lists_its_items() {
    for_all(150, (vec(catalogued(), 1..25), any::<bool>(), any::<[Index; 3]>()), |(records, is_scoped, picks)| {
        let (file, mut options) = (records.join("\n"), crossing(Crossings::All));
        options.scope = is_scoped.then_some(Scope::Holdings);
        let crossed = survey(&file, &options);
        // The margins come from a survey that crosses nothing.
        options.crossings = Crossings::None;
        let sortings = survey(&file, &options).sortings;
        assert_eq!((&crossed.sortings, crossed.crossings.len()), (&sortings, 12 * 11));
        let sorting = |id| sortings.iter().find(|sorting| sorting.id == id).unwrap();

        for crossing in &crossed.crossings {
            let (down, across) = (sorting(crossing.rows), sorting(crossing.columns));
            let turned = crossed.crossings.iter().find(|it| (it.rows, it.columns) == (across.id, down.id)).unwrap();
            for row in all_rows(down) {
                let cell = |column: &Row| crossing.cell(row.id, column.id).unwrap();
                assert!(all_rows(across).iter().all(|it| turned.cell(it.id, row.id) == Some(cell(it))));
                assert!(all_rows(across).iter().all(|it| cell(it).items <= row.items.min(it.items)));
                // Only a sorting whose rows do not overlap has a total.
                let Some((total, parts)) = across.rows.split_last().filter(|(last, _)| last.id == "total") else {
                    continue;
                };
                assert_eq!(parts.iter().map(|part| cell(part).items).sum::<u64>(), cell(total).items);
                assert!(parts.iter().map(|part| cell(part).titles).sum::<u64>() >= cell(total).titles);
                // The book sortings leave the other items out.
                if !across.id.contains("book") {
                    assert_eq!((cell(total).items, cell(total).titles), (row.items, row.titles));
                }
            }
        }

        let crossing = picks[0].get(&crossed.crossings);
        let [row, column] = [(crossing.rows, picks[1]), (crossing.columns, picks[2])]
            .map(|(id, pick)| (id.to_owned(), pick.get(&all_rows(sorting(id))).id.to_owned()));
        let cell = crossing.cell(&row.1, &column.1).unwrap();
        let listed = Engine::default().list(file.as_bytes(), &Selector::Cell { row, column }, &options).unwrap();
        let items = Vec::from_iter(listed.map(|record| record.unwrap().items.len() as u64));
        assert_eq!((items.iter().sum(), items.len() as u64), (cell.items, cell.titles));
    });
}
