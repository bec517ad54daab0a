/* Editing and undo, without a terminal. */
#include "check.h"
#include "density.h"
#include "editor/edit.h"

static Editor editor;

static void open_fern(void)
{
    static Document document;
    document_init(&document);
    system_copy(&document.system, system_from("fern"));
    memset(&editor, 0, sizeof editor);
    assert_true(editor_open(&editor, &document, &document.system, 1));
    editor_frame(&editor, &(Framing){0}, 1.5);
}

TEST(an_edit_of_many_changes_is_seen_live_and_undone_at_once)
{
    const double *a = &editor.document.system.maps[0].f.m[0][0];
    open_fern();
    edit_nudge(&editor, 1);
    editor_begin(&editor);
    for (int i = 0; i < 5; i++) {
        edit_nudge(&editor, 1);
        assert_int_equal(scene_digest(editor.scene), system_digest(&editor.document.system));
    }
    editor_end(&editor);
    editor_begin(&editor); /* one that ends where it began is no step */
    edit_nudge(&editor, 1);
    edit_nudge(&editor, -1);
    editor_end(&editor);
    editor_undo(&editor, -1);
    assert_near(*a, 0.01, 0);
    editor_undo(&editor, 1);
    assert_near(*a, 0.06, 0);
    editor_free(&editor);
}

TEST(a_dive_runs_on_the_callers_clock)
{
    open_fern();
    motion_dive(&editor.motion, 100);
    for (int tick = 1; tick <= 100; tick++)
        motion_tick(&editor.motion, &editor.camera, 100 + tick / 10.0);
    assert_near(camera_magnification(&editor.camera) / pow(2.5, 10), 1, 1e-6);
    editor_free(&editor);
}

TEST(ten_nudges_up_and_ten_down_change_nothing)
{
    Rng rng = {4};
    Error error;
    System before;
    for (int round = 0; round < 200; round++) {
        System *system = system_from(round % 2 ? "fern" : "fern-3d");
        Table table = {.shaped = round / 2 % 2,
                       .row = rng_below(&rng, 4),
                       .column = rng_below(&rng, table_columns(system))};
        table.step_power = rng_below(&rng, 5) - 3;
        map_set(&system->maps[table.row], system->head.dims, table.column, rng_unit(&rng));
        system_copy(&before, system);
        const double value = table_value(&table, system, table.row, table.column);
        for (int i = 0; i < 20; i++) {
            if (i == 10)
                assert_near(table_value(&table, system, table.row, table.column),
                            value + 10 * table_step(&table, system), 1e-9);
            assert_true(table_nudge(&table, system, i < 10 ? 1 : -1, &error));
        }
        assert_true(system_equal(system, &before));
    }
}

TEST(undo_and_redo_retrace_any_edits)
{
    enum { EDITS = 40 };
    static System states[EDITS + 1], system;
    History history = {0};
    Rng rng = {8};
    Mark mark = {0, 0, 0};
    system_copy(&system, system_from("carpet"));
    for (int i = 0; i < EDITS; i++) {
        system_copy(&states[i], &system);
        const int row = rng_below(&rng, system.count);
        if (i % 4 == 0)
            system_insert(&system, row, &system.maps[row], &(Error){0});
        else if (i % 4 == 1)
            system_remove(&system, row, &(Error){0});
        else if (i % 12 == 2)
            system_copy(&system, system_from(i % 24 == 2 ? "pyramid" : "dragon"));
        else
            system.maps[row].p = i;
        assert_true(history_record(&history, &states[i], &system, mark));
    }
    system_copy(&states[EDITS], &system);
    for (int i = 1; i <= 2 * EDITS; i++) {
        assert_true(history_move(&history, i <= EDITS ? -1 : 1, &system, &mark));
        assert_true(system_equal(&system, &states[abs(EDITS - i)]));
    }
    assert_false(history_move(&history, 1, &system, &mark));
    history_free(&history);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_edit_of_many_changes_is_seen_live_and_undone_at_once),
        cmocka_unit_test(a_dive_runs_on_the_callers_clock),
        cmocka_unit_test(ten_nudges_up_and_ten_down_change_nothing),
        cmocka_unit_test(undo_and_redo_retrace_any_edits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
