/* Holds the manuals, the help and the completions to the tables in the program. */
#include "check.h"
#include "cli/options.h"
#include "system/presets.h"
#include "terminal.h"
#include "ui/action_table.h"
#include "ui/help.h"

/* The items of a section of frond.1, one a line, without their markup. */
static const char *items_of(const char *section)
{
    return run("sed -n '/^.Sh %s$/,/^.Sh /s/^.It //p' $SOURCE/man/frond.1 | "
               "sed -e 's/Fl /-/g; s/ , /, /g; s/\\\\&//g; s/Ic //; s/Ar //; s/Cm //; s/\\\\-/-/g'",
               section)
        .out;
}

static void append(char *text, size_t size, const char *more)
{
    snprintf(text + strlen(text), size - strlen(text), "%s", more);
}

/* The page may put the groups of keys in another order than the help does. */
TEST(the_man_page_lists_exactly_the_keys)
{
    const char *items = items_of("KEYS");
    char group[1000] = "", keys[100];
    size_t total = 0;
    for (const Action *action = ACTIONS; action->help; action++) {
        help_keys(action, keys, sizeof keys);
        append(group, sizeof group, keys);
        append(group, sizeof group, "\n");
        if (action[1].help && !action[1].heading)
            continue;
        assert_contains(items, group);
        total += strlen(group);
        group[0] = '\0';
    }
    assert_int_equal(strlen(items), total);
}

/* Whether both actions can apply at one moment. The keys for growth and stages work together with
 * all others, except for those that work only while arranging. */
static bool can_apply_together(const Action *a, const Action *b)
{
    if (a->where & b->where)
        return true;
    const int either = a->where | b->where;
    return (either & IN_SHOW) && either != (IN_SHOW | IN_ARRANGING);
}

static bool share_a_key(const Action *a, const Action *b)
{
    for (int i = 0; i < MAX_BINDINGS; i++)
        for (int j = 0; j < MAX_BINDINGS; j++)
            if (a->bindings[i].key && a->bindings[i].key == b->bindings[j].key)
                return true;
    return false;
}

TEST(no_key_does_two_things_in_one_place)
{
    for (const Action *a = ACTIONS; a->help; a++)
        for (const Action *b = a + 1; b->help; b++)
            if (can_apply_together(a, b))
                require(!share_a_key(a, b), "'%s' and '%s' share a key", a->help, b->help);
}

TEST(the_help_screen_shows_every_action)
{
    term_open((Setup){.columns = 120, .rows = 40}, "exec $FROND");
    term_type("?");
    for (const Action *action = ACTIONS; action->help; action++) {
        char line[200];
        help_keys(action, line, sizeof line);
        append(line, sizeof line, " ");
        append(line, sizeof line, action->help);
        assert_contains(term_screen(), line);
    }
}

TEST(the_man_page_lists_exactly_the_options)
{
    char want[4000] = "", line[100];
    for (const Option *option = OPTIONS; option->name; option++) {
        snprintf(line, sizeof line, "-%c, ", option->letter);
        append(want, sizeof want, option->letter ? line : "");
        snprintf(line, sizeof line, "--%s%s%s\n", option->name, option->argument ? " " : "",
                 option->argument ? option->argument : "");
        append(want, sizeof want, line);
    }
    assert_string_equal(items_of("OPTIONS"), want);
}

TEST(the_man_page_lists_exactly_the_presets)
{
    char want[4000] = "";
    for (int i = 0; i < preset_count(); i++) {
        append(want, sizeof want, preset_name(i));
        append(want, sizeof want, "\n");
    }
    assert_string_equal(items_of("PRESETS"), want);
}

static const char *complete(const char *words)
{
    return run("PATH=${FROND%%/*}:$PATH bash -c '. $SOURCE/src/cli/frond.bash; COMP_WORDS=(frond "
               "%s); "
               "COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _frond; echo \"${COMPREPLY[*]}\"'",
               words)
        .out;
}

static void expect_choices(const char *option, const char *choices)
{
    char words[100], text[300];
    snprintf(words, sizeof words, "%s \"\"", option);
    snprintf(text, sizeof text, "%s\n", choices + 1);
    assert_string_equal(complete(words), text);
    snprintf(text, sizeof text, "(%s)", choices + 1);
    assert_contains(read_source("src/cli/_frond"), text);
}

static const char *joined(const char *const *names)
{
    static char text[300];
    for (text[0] = '\0'; *names; names++) {
        append(text, sizeof text, " ");
        append(text, sizeof text, *names);
    }
    return text;
}

TEST(the_completions_offer_exactly_the_options_and_their_choices)
{
    if (!have_program("bash"))
        skip();
    char want[2000] = "";
    for (const Option *option = OPTIONS; option->name; option++) {
        append(want, sizeof want, "--");
        append(want, sizeof want, option->name);
        append(want, sizeof want, option[1].name ? " " : "\n");
    }
    assert_string_equal(complete("--"), want);
    assert_string_equal(run("sed -n '/^_arguments/,$p' $SOURCE/src/cli/_frond | grep -o -e "
                            "'--[a-z-]*' | uniq | xargs")
                            .out,
                        want);
    assert_string_equal(complete("sier"), "sierpinski\n");

    const char *formats[20] = {NULL}, *palettes[20] = {NULL};
    for (int i = 0; FORMATS[i].name; i++)
        formats[i] = FORMATS[i].name;
    for (int i = 0; i < palette_count(); i++)
        palettes[i] = palette_name(&(Palette){.index = i});
    expect_choices("--format", joined(formats));
    expect_choices("--palette", joined(palettes));
    expect_choices("--animate", joined(FILM_KIND_NAMES));
    expect_choices("--glyphs", joined(GLYPH_NAMES));
    expect_choices("--colors", joined(COLOR_NAMES));
    expect_choices("--pixels", joined(PROTOCOL_NAMES));
}

/* The example that pipes into ffmpeg is run by cli/other_programs.c. */
TEST(the_examples_run)
{
    const Run result = run("set -e; PATH=${FROND%%/*}:$PATH\n"
                           "sed -n '/^.Sh EXAMPLES/,/^.Sh /{/^frond /p}' $SOURCE/man/frond.1 | sed "
                           "'s/\\\\-/-/g; /|$/d' >examples\n"
                           "sed -n 's/^    frond /frond /p' $SOURCE/README >>examples; test $(wc "
                           "-l <examples) -ge 8; awk '!seen[$0]++' examples | sh -ex\n"
                           "for form in ENTRIES TABLES; do\n"
                           "sed -n \"/^.Sh $form/,/^.Ed/{/^.Bd/,/^.Ed/p}\" $SOURCE/man/frond.5 | "
                           "sed '/^\\./d; s/\\\\-/-/g' | frond -i -; done");
    require(result.status == 0, "%s", result.err);
}

TEST(the_readme_shows_the_fern_that_it_says)
{
    assert_int_equal(run("PATH=${FROND%%/*}:$PATH; export LC_ALL=C.UTF-8\n"
                         "grep '^    frond.*braille' $SOURCE/README | sh >drawn; test $(wc -c "
                         "<drawn) -gt 600 &&\n"
                         "sed -n 4,23p $SOURCE/README | cut -b55- | cmp - drawn")
                         .status,
                     0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        AT_TERMINAL(the_man_page_lists_exactly_the_keys),
        AT_TERMINAL(no_key_does_two_things_in_one_place),
        AT_TERMINAL(the_help_screen_shows_every_action),
        AT_TERMINAL(the_man_page_lists_exactly_the_options),
        AT_TERMINAL(the_man_page_lists_exactly_the_presets),
        AT_TERMINAL(the_completions_offer_exactly_the_options_and_their_choices),
        AT_TERMINAL(the_examples_run),
        AT_TERMINAL(the_readme_shows_the_fern_that_it_says),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
