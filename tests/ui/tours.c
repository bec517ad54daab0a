/* Follows the man page's tours. The keys that it names must be the ones typed here. */

#include "check.h"
#include "drawings.h"
#include "terminal.h"

static const char *page;

/* Types the keys, once their mention is found as the next in the page. */
static void press(const char *mention, const char *keys, const char *seen)
{
    page = strstr(page, mention);
    require(page, "the tour does not go on with '%s'", mention);
    page += strlen(mention);
    term_type(keys);
    term_expect(seen);
}

static void begin(const char *heading, const char *arguments)
{
    static char text[1 << 16];
    snprintf(text, sizeof text, "%s", read_source("man/frond.1"));
    *strstr(text, ".Sh KEYS") = '\0';
    page = strstr(text, heading);
    term_frond(arguments);
}

TEST(the_first_tour)
{
    begin(".Sh TOUR", "");
    press(".Ic j", "j", "map 2");
    press(".Ic l", "l", "b: leans");
    press(".Ic \\&]", "]", "2 0.85 0.05");
    press("\\-0.05", "-0.05\r", "2 0.85 -0.05");
    press(".Ic u", "uu", "fern zoom");
    press(".Ic *", "*", "sharp:");
    press(".Ic v", "v", "selected map's part");
    press(".Ic f", "f", "turn shear");
    press("both again", "vf", "a b c d");
    press(".Ic z", "zzz", "zoom 6.86x");
    page = strstr(page, ".Ic Z");
    term_send("Z");
    term_expect("stops the dive");
    press(".Ic x", "x", "? help");
    press(".Ic r", "r", "zoom 1x");
    press(".Ic n", "n", "Presets");
    press(".Ql dra", "dra\r", "dragon zoom");
    press(".Ic m", "m", "dragon*");
    press(".Ic o", "o", "Open:");
    term_type(ESC);
    press(".Ic s", "s\r", "saved my-dragon.ifs");
    press(".Ic e", "e\r", "exported my-dragon.png");
    press(".Ic \\&?", "?", "show the whole shape");
    term_expect("z + = zoom in");
    term_expect("q quit");
    press(".Ic q", "qq", "");
    assert_int_equal(term_wait(), 0);
}

TEST(the_second_tour)
{
    begin(".Ql frond sprout", "sprout");
    press(".Ic *", "*", "sharp:");
    press(".Ic D", "D", "arranging map 1");
    press(".Ic 2", "2", "arranging map 2");
    press(".Ic A", "A", "arranging map 3");
    press(".Ic m", "m", "3 -0.52 0.32 0.32 0.52 0 1");
    press(".Ic r", "r", "arranging");
    press(".Ic >", ">", "3 -0.49 0.36 0.36 0.49 0 1");
    press(".Ic \\-", "-", "3 -0.47 0.35 0.35 0.47 0 1");
    press("Down", DOWN, "0.47 0 0.9");
    press(".Ic a", "a", "added map 4");
    press(".Ic w", "w", "weights");
    press("Esc", ESC, "s save");
    press(".Ic M", "M", "variations");
    press("with Tab", RIGHT "\t", "taken");
    press(".Ic T", "T", "Title:");
    press(".Ql oak", "oak\r", "Note:");
    press("a note", "an old tree\r", "oak an old tree");
    press(".Ic s", "s\r", "saved oak.ifs");
    press(".Ic e", "e\r", "exported oak.png");
    assert_string_equal(run("$FROND -l oak.ifs").out, "oak\t4 maps, an old tree\n");
    assert_contains(run("$FROND -i oak.png").out, "trunk");
}

TEST(the_triangle_is_typed_as_the_page_has_it)
{
    begin(".Ql frond blank", "blank");
    term_expect("one map draws only a point");
    char table[200], keys[40];
    page = strstr(strstr(page, ".Bd -literal"), "\n");
    snprintf(table, sizeof table, "%.*s", (int)(strstr(page, ".Ed") - page), page);
    for (const char *value = strtok(table, " \n\\&"); value; value = strtok(NULL, " \n\\&")) {
        snprintf(keys, sizeof keys, "%s\t", value);
        term_type(keys);
    }
    press("\n.Ed", ESC, "3 0.5 0 0 0.5 0.25 0.433 0.333");
    term_type("stri\r");
    assert_lacks(term_screen(), "Fractint");
    assert_contains(run("$FROND -i tri.ifs").out, "x 0.0000 to 1.0000, y 0.0000 to 0.8661");
    assert_contains(run("$FROND -i tri.ifs").out, "1.585");
}

TEST(the_letter_is_arranged_key_by_key)
{
    begin("To make a letter F", "blank");
    press(".Ic D", "D", "arranging map 1");
    press(".Ic H\n3 times", "HHH", "1 0.3 0 0 0.5 0 0");
    press(".Ic A", "A", "arranging map 2");
    press("Up 6 times", UP UP UP UP UP UP, "2 0.3 0 0 0.5 0 0.5");
    press(".Ic A", "A", "arranging map 3");
    press(".Ic L\n6 times", "LLLLLL", "3 0.7 0 0 0.5 0 0.5");
    press(".Ic J\n3 times", "JJJ", "3 0.7 0 0 0.3 0 0.5");
    press("Right 3 times", RIGHT RIGHT RIGHT, "3 0.7 0 0 0.3 0.3 0.5");
    press("Up 3 times", UP UP UP, "3 0.7 0 0 0.3 0.3 0.7");
    press(".Ic A", "A", "arranging map 4");
    press(".Ic H\n3 times", "HHH", "4 0.5 0 0 0.3 0.3 0.7");
    press(".Ic J\nonce", "J", "4 0.5 0 0 0.2 0.3 0.7");
    press("Down 4 times", DOWN DOWN DOWN DOWN, "4 0.5 0 0 0.2 0.3 0.4");
    press(".Ic w", "w", "weights");
    press("Esc", ESC, "s save");
    press(".Ic z", "z", "zoom 1.9x");
    term_type("sf\r");
    assert_contains(run("$FROND -i f.ifs").out, "x 0.0000 to 1.0000, y 0.0000 to 1.0000");
}

TEST(a_leaf_is_found_and_then_arranged)
{
    draw_leaf("leaf.jpg");
    begin(".Ql frond leaf.jpg", "leaf.jpg --effort 0.02");
    term_expect("leaf* zoom 1x");
    press("press Esc", ESC, " match (");
    press(".Ic B", "B", "the shape seen");
    press(".Ic B\ntwice", "BB", "behind: the picture");
    press(".Ic M", "M", "answer 1 of");
    press("with Enter", RIGHT "\r", "taken");
    press(".Ic D", "D", "Cover the grey shape");
    press(".Ic a", "a", "added map");
    press("the arrows", UP, "arranging");
    assert_lacks(term_screen(), " match (");
    press(".Ic F", "F", " match (");
    press(".Ic u", "u", "arranging");
    assert_lacks(term_screen(), " match (");
    press("Esc", ESC, "s save");
    press(".Ic s", "s\r", "saved leaf.ifs");
    assert_contains(run("$FROND -l leaf.ifs").out, "leaf\t");

    begin(".Ql frond leaf.jpg", "blank --trace leaf.jpg --effort 0.02");
    press(".Ic D", "D", "Cover the grey shape");
    press(".Ic a", "aaa", "added map 4");
    press(".Ic F", "F", "4 maps, a");
    assert_contains(page, ".Ql frond blank \\-\\-trace leaf.jpg");
}

int main(void)
{
    const struct CMUnitTest tests[] = {AT_TERMINAL(the_first_tour), AT_TERMINAL(the_second_tour),
                                       AT_TERMINAL(the_triangle_is_typed_as_the_page_has_it),
                                       AT_TERMINAL(the_letter_is_arranged_key_by_key),
                                       AT_TERMINAL(a_leaf_is_found_and_then_arranged)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
