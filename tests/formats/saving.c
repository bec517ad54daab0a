/* Saved files: round trips, the fixture of the format, and what saving leaves alone. */
#include <sys/stat.h>
#include <unistd.h>

#include "base/rng.h"
#include "check.h"
#include "formats/read/collection.h"
#include "formats/write/recovery.h"
#include "formats/write/save.h"
#include "sandbox.h"
#include "system/presets.h"

static Document document, back;

static void open_entry(const char *path, int index, Document *into)
{
    Collection collection;
    Error error;
    require(collection_open(&collection, path, &error) &&
                collection_read(&collection, index, into, &error),
            "%s:%d: %s", path, error.line, error.text);
    collection_free(&collection);
}

static void save(const char *path)
{
    Error error;
    require(save_write(&document, path, false, &error), "%s", error.text);
}

static void start_with_fern(void)
{
    document_init(&document);
    preset_load(0, &document.system);
}

static void invent_colouring(Rng *rng)
{
    char centre[1000] = "";
    for (int axis = 0; axis < 2; axis++) {
        char *end = centre + strlen(centre);
        end = stpcpy(end, axis ? ",-3." : "0.");
        for (int digits = rng_below(rng, 330); digits >= 0; digits--)
            *end++ = (char)('0' + rng_below(rng, 10));
    }
    document.placed = view_parse_centre(&document.view, centre);
    document.view.span = pow(10, -300 * rng_unit(rng));
    document.view.yaw = document.system.head.dims == 3 ? 180 * rng_signed(rng) : 0;
    document.by_map = rng_below(rng, 2);
    document.palette = palette_builtin(rng_below(rng, palette_count() + 1) - 1);
    for (int left = document.palette.index < 0 ? 2 + rng_below(rng, 255) : 0; left > 0; left--)
        document.palette.stops[document.palette.count++] =
            (Rgb){(uint8_t)rng_next(rng), (uint8_t)left, 7};
}

static void invent(Rng *rng)
{
    System *system = &document.system;
    document_init(&document);
    preset_load(rng_below(rng, preset_count()), system);
    for (int i = 0; i < system->count && system->head.kind == KIND_IFS; i++) {
        for (int column = 0; column < system_row_length(system->head.dims); column++)
            map_set(&system->maps[i], system->head.dims, column,
                    rng_signed(rng) * pow(10, 100 * rng_signed(rng)));
        system->maps[i].p = fabs(system->maps[i].p);
        snprintf(system->maps[i].label, LABEL_SIZE, "%s",
                 i % 2 ? "frond: span 1 } { ; \xc3\xa9" : "");
    }
    invent_colouring(rng);
}

TEST(any_document_comes_back_the_same_in_lines_that_fractint_can_read)
{
    Rng rng = {11};
    for (int round = 0; round < 200; round++) {
        invent(&rng);
        Heading *head = &document.system.head;
        if (round % 10 == 0) { /* the longest name and note */
            snprintf(head->name, sizeof head->name, "n%0*d", NAME_SIZE - 2, round);
            snprintf(head->note, sizeof head->note, "%0*d", (int)sizeof head->note - 1, round);
        }
        unlink("trip.ifs");
        save("trip.ifs");
        open_entry("trip.ifs", 0, &back);
        require(system_equal(&document.system, &back.system) &&
                    view_equal(&document.view, &back.view),
                "%s", read_file("trip.ifs"));
        assert_true(back.placed && back.by_map == document.by_map && !back.warning.text[0]);
        assert_memory_equal(&back.palette, &document.palette, sizeof(Palette));
        for (const char *line = read_file("trip.ifs"); *line; line = strchr(line, '\n') + 1)
            assert_between((double)strcspn(line, "\n"), 1, 198);
    }
}

/* This file is as release 1.0 saved it. It must never be changed. */
TEST(the_first_format_opens_whole)
{
    const char *path = "first.ifs";
    write_file(path, read_source("tests/data/format-1.ifs"));
    open_entry(path, 0, &back);
    start_with_fern();
    assert_true(system_equal(&document.system, &back.system));
    assert_true(back.placed && back.by_map && back.view.span == 2.5e-60);
    assert_string_equal(back.view.centre[0],
                        "0.1234567890123456789012345678901234567890123456789012345678901234567");
    assert_string_equal(back.view.centre[1], "-4.5");
    assert_string_equal(palette_name(&back.palette), "ember");
    open_entry(path, 1, &back);
    assert_true(back.system.head.kind == KIND_JULIA && back.system.head.julia.im == 0.19 &&
                back.system.head.julia.limit == 160);
    assert_true(back.palette.count == 3 && back.palette.stops[2].r == 255 &&
                back.palette.stops[1].b == 200);
    open_entry(path, 2, &back);
    assert_true(back.system.head.kind == KIND_BARS && back.system.maps[1].f.t[0] == 2.0 / 3 &&
                !back.placed);
    open_entry(path, 3, &back);
    assert_true(back.system.head.dims == 3 && back.view.yaw == -40 && back.view.pitch == 10 &&
                back.system.maps[1].f.t[2] == 1);
}

/* This file is as release 1.2 saved it. It must never be changed. */
TEST(saved_backgrounds_open_whole)
{
    static const char *const BACKGROUNDS[] = {"white", "transparent", "#f3e6c4"};
    const char *path = "backgrounds.ifs";
    write_file(path, read_source("tests/data/format-1-backgrounds.ifs"));
    for (int i = 0; i < COUNT(BACKGROUNDS); i++) {
        open_entry(path, i, &back);
        assert_string_equal(background_name(back.background).text, BACKGROUNDS[i]);
        assert_string_equal(back.warning.text, "");
    }
    assert_int_equal(back.palette.count, 3);
    assert_string_equal(colour_digits(back.palette.stops[1]).text, "e0a040");
    assert_string_equal(colour_digits(back.palette.stops[2]).text, "402010");
}

TEST(a_damaged_background_is_ignored_with_a_warning)
{
    write_file("bad.ifs", "x {\n; frond: background #12\n.5 0 0 .5 0 0 1\n}\n");
    open_entry("bad.ifs", 0, &back);
    assert_true(back.background.kind == BACKGROUND_DEFAULT && back.system.count == 1);
    assert_contains(back.warning.text, "'background #12' was not understood");
}

TEST(a_newer_format_opens_with_a_warning_and_cannot_name_where_to_save)
{
    write_file("new.ifs",
               "x {\n; frond: format 2\n; frond: source /elsewhere\n.5 0 0 .5 0 0 1\n}\n");
    open_entry("new.ifs", 0, &back);
    assert_contains(back.warning.text, "newer");
    assert_contains(back.source.path, "/new.ifs");
}

#define BEFORE "; caf\xe9\r\nbad { 1 2 x }\r\ntwin {.5 0 0 .5 0 0 1}\r\n\r\n  "
#define AFTER " ; kept\r\nlast (3D) {\r\n}\r\n\x1a"

TEST(saving_into_a_collection_changes_only_its_entry)
{
    write_file("all.ifs", BEFORE "Twin { ; by s\xf8meone\r\n ; inner\r\n.25 0 0 .25 0 0 1 }" AFTER);
    open_entry("all.ifs", 2, &document);
    document.system.maps[0].p = 2;
    assert_int_equal(save_effect(&document, "all.ifs"), SAVE_OWN);
    save("all.ifs");
    assert_string_equal(read_file("all.ifs"),
                        BEFORE "Twin { ; by s\xf8meone\r\n ; inner\r\n  ; frond: format 1\r\n"
                               "  ; frond: palette forest\r\n  0.25 0 0 0.25 0 0 2\r\n}" AFTER);
    assert_int_equal(save_effect(&document, "all.ifs"), SAVE_CHANGED);
    save_set_source(&document, "all.ifs");
    assert_int_equal(save_effect(&document, "all.ifs"), SAVE_OWN);
    assert_int_equal(document.source.twin, 1);

    start_with_fern();
    assert_int_equal(save_effect(&document, "all.ifs"), SAVE_ADD);
    save("all.ifs");
    open_entry("all.ifs", 4, &back);
    assert_true(system_equal(&document.system, &back.system));
}

TEST(comments_in_odd_places_survive_saving_twice)
{
    write_file("odd.ifs", "odd ; by Ann\n{\n.5 0 0 .5 ; matrix\n0 0 1 ; shift\n}\n");
    for (int i = 0; i < 2; i++) {
        open_entry("odd.ifs", 0, &document);
        save("odd.ifs");
        assert_string_equal(read_file("odd.ifs"),
                            "odd {\n  ; by Ann\n  ; matrix\n  ; frond: format 1\n  ; frond: "
                            "palette forest\n  0.5 0 0 0.5 0 0 1 ; shift\n}\n");
    }
}

TEST(a_utf16_collection_stays_utf16)
{
    assert_int_equal(
        run("printf 'a {\\n.5 0 0 .5 0 0 1\\n}\\n' | iconv -t UTF-16 | tee old >wide.ifs").status,
        0);
    start_with_fern();
    save("wide.ifs");
    assert_int_equal(run("head -c $(wc -c <old) wide.ifs | cmp - old && iconv -f UTF-16 wide.ifs | "
                         "grep -q '^fern {'")
                         .status,
                     0);
}

TEST(a_table_is_never_overwritten)
{
    Error error;
    start_with_fern();
    write_file("mine.ifs", "a,b,c,d,e,f,p\n.5,0,0,.5,0,oops,1\n");
    assert_false(save_write(&document, "mine.ifs", true, &error));
    assert_contains(error.text, "another format");
    assert_contains(read_file("mine.ifs"), "oops");
}

#define ENTRY "printf 'a {\\n.5 0 0 .5 0 0 1\\n}\\n'"

TEST(what_cannot_be_read_whole_is_never_replaced)
{
    static const char *const CASES[][2] = {
        {ENTRY "; printf '\\0\\n'", "not a text file"},
        {ENTRY "; yes '; a comment' | head -c 17000000", "16 MiB"},
        {ENTRY " | iconv -t UTF-16; printf x", "not valid UTF-16"},
        {"yes 'a{0 0 0 0 0 0 1}' | head -100001", "100,000 entries"},
        {"yes 'a{0 0 0 0 0 0 1}' | head -100000", "100,000 entries"},
        {"printf 'a=b {\\n.5 0 0\\n.5 0 0\\n1 ; and so on\\n'", "cannot read"},
        {"printf 'words\\032'; " ENTRY, "cannot read"},
        {"printf 'a {\\n.5 0 0 .5 O 0 1\\n}\\n'", "old.ifs:2: 'O' is not a number"},
        {ENTRY "; echo 'dragon { .5 0 0 .5 0 0 1'", "no closing"},
    };
    for (int i = 0; i < COUNT(CASES); i++) {
        const Run saved = run("(%s) | tee copy >old.ifs; $FROND dragon -o old.ifs", CASES[i][0]);
        assert_contains(saved.err, CASES[i][1]);
        assert_contains(saved.err, "nothing was changed");
        assert_int_equal(saved.status, 1);
        assert_int_equal(run("cmp copy old.ifs").status, 0);
    }
}

TEST(a_lone_entry_is_replaced_and_the_text_around_it_stays)
{
    write_file("one.ifs", "; mine\na { ; note\n; of a\n.5 0 0 .5 0 0 1\n}\n\032b { 1 }");
    assert_string_equal(run("$FROND dragon -o one.ifs && $FROND -l one.ifs | cut -f1").out,
                        "dragon\n");
    assert_contains(read_file("one.ifs"), "; mine\ndragon {");
    assert_contains(read_file("one.ifs"), "}\n\032b { 1 }");
    assert_lacks(read_file("one.ifs"), "of a");
}

TEST(what_fractint_would_draw_otherwise_is_saved_with_a_warning)
{
    static const struct {
        const char *name, *weight;
        int maps;
        const char *warning;
    } CASES[] = {{"a", "1", 3, "weights that sum to 1, not 3"},
                 {"a", ".2", 3, "weights that sum to 1, not 0.6"},
                 {"a", ".33", 3, ""},
                 {"a", "1/63", 63, ""},
                 {"a", "1/64", 64, "at most 63 maps"},
                 {"abcdefghijklmnopqr", "1", 1, ""},
                 {"abcdefghijklmnopqrs", "1", 1, "at most 18 characters"}};
    for (int i = 0; i < COUNT(CASES); i++) {
        const Run saved =
            run("(echo '%s {'; yes '.1 0 0 .1 1 1 %s' | head -%d; echo }) | $FROND - -o new.ifs",
                CASES[i].name, CASES[i].weight, CASES[i].maps);
        assert_int_equal(saved.status, 0);
        assert_contains(saved.err, CASES[i].warning);
        assert_int_equal(saved.err[0] != '\0', CASES[i].warning[0] != '\0');
    }
}

TEST(saving_and_exporting_keep_hard_links)
{
    assert_int_equal(
        run("set -e; $FROND -o a.ifs; $FROND -o a.txt; ln a.ifs b.ifs; ln a.txt b.txt\n"
            "$FROND dragon -o a.ifs; $FROND -s 9x9 -o a.txt\n"
            "test a.ifs -ef b.ifs; $FROND dragon -f ifs | cmp - b.ifs; $FROND -s 9x9 | cmp - b.txt")
            .status,
        0);
    assert_string_equal(run("ls -A | grep frond").out, "");
}

TEST(saving_neither_drops_an_acl_nor_gains_the_folders)
{
    if (!have_program("setfacl"))
        skip();
    const Run result = run(
        "set -e; touch listed.ifs plain.ifs; chmod 640 *.ifs; setfacl -m u:12345:rw listed.ifs\n"
        "setfacl -d -m u:23456:rw .; getfacl *.ifs >before\n"
        "$FROND -o listed.ifs; $FROND -o plain.ifs; getfacl *.ifs | diff before -");
    require(result.status == 0, "%s%s", result.out, result.err);
}

TEST(resuming_takes_the_newest_file_in_the_state_folder)
{
    for (int newest = 0; newest < 3; newest++) {
        char name[] = "edit0 {";
        run("mkdir -p state/frond .local/state/frond; $FROND -o .local/state/frond/unsaved-9.ifs\n"
            "for i in 0 1 2; do echo \"edit$i { .5 0 0 .5 0 0 1 }\" >state/frond/unsaved-$i.ifs; "
            "done\n"
            "touch -t 200101010000 state/frond/*.ifs; touch -t 200201010000 "
            "state/frond/unsaved-%d.ifs",
            newest);
        name[4] = (char)('0' + newest);
        assert_contains(run("XDG_STATE_HOME=$PWD/state $FROND --resume -f ifs").out, name);
    }
    assert_contains(run("XDG_STATE_HOME=state $FROND --resume -f ifs").out, "fern {");
}

TEST(saving_keeps_links_and_permissions)
{
    struct stat status;
    assert_int_equal(run("mkdir real && touch real/a.ifs && chmod 640 real/a.ifs && ln -s "
                         "real/a.ifs a.ifs && ln -s real/b.ifs b.ifs")
                         .status,
                     0);
    start_with_fern();
    save("a.ifs");
    save("b.ifs");
    assert_true(lstat("a.ifs", &status) == 0 && S_ISLNK(status.st_mode));
    assert_true(stat("real/a.ifs", &status) == 0 && (status.st_mode & 0777) == 0640 &&
                status.st_size > 0);
    assert_string_equal(run("ls -A real").out, "a.ifs\nb.ifs\n");
}

TEST(recovery_files_belong_to_one_frond_at_a_time)
{
    Recovery first = {0}, second = {0}, heir = {0};
    Error error;
    start_with_fern();
    snprintf(document.source.path, PATH_SIZE, "/a b/%%41\n\xff.ifs");
    assert_true(recovery_keep(&first, &document, &error));
    document.system.maps[0].p = 5;
    assert_true(recovery_keep(&second, &document, &error));
    assert_int_equal(recovery_waiting(), 0);
    recovery_release(&first);
    assert_int_equal(recovery_waiting(), 1);
    assert_true(recovery_resume(&heir, &back, &error));
    assert_true(back.system.maps[0].p == 0.01);
    assert_string_equal(back.source.path, document.source.path);
    assert_int_equal(recovery_waiting(), 0);
    recovery_discard(&heir);
    recovery_discard(&second);
    assert_string_equal(run("ls -A .local/state/frond").out, "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SANDBOXED(any_document_comes_back_the_same_in_lines_that_fractint_can_read),
        SANDBOXED(the_first_format_opens_whole),
        SANDBOXED(saved_backgrounds_open_whole),
        SANDBOXED(a_damaged_background_is_ignored_with_a_warning),
        SANDBOXED(a_newer_format_opens_with_a_warning_and_cannot_name_where_to_save),
        SANDBOXED(saving_into_a_collection_changes_only_its_entry),
        SANDBOXED(comments_in_odd_places_survive_saving_twice),
        SANDBOXED(a_utf16_collection_stays_utf16),
        SANDBOXED(a_table_is_never_overwritten),
        SANDBOXED(what_cannot_be_read_whole_is_never_replaced),
        SANDBOXED(a_lone_entry_is_replaced_and_the_text_around_it_stays),
        SANDBOXED(what_fractint_would_draw_otherwise_is_saved_with_a_warning),
        SANDBOXED(saving_and_exporting_keep_hard_links),
        SANDBOXED(saving_neither_drops_an_acl_nor_gains_the_folders),
        SANDBOXED(resuming_takes_the_newest_file_in_the_state_folder),
        SANDBOXED(saving_keeps_links_and_permissions),
        SANDBOXED(recovery_files_belong_to_one_frond_at_a_time),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
