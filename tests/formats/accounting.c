/* The reader need not open everything, but it must be right about what it did and did not read. */
#include "base/buffer.h"
#include "base/util.h"
#include "check.h"
#include "specimen.h"
#include "terminal.h"

#define M1 ROW1(", ")
#define M2 ROW2(", ")
#define M3 ROW3(", ")
#define F1 "0.5*x - 0.25*y + 1, 0.4*y"
#define F2 "-0.3*x + 0.1*y, 0.2*x + 0.6*y + 1.5"
#define F3 "-2, 0.125*y + 0.75"
#define BARE "maps = [[" M1 "],\n[" M2 "],\n[" M3 "]]\n"
#define ODDS "odds = [.5, .3, .2]\n"

/* In the orders a b e c d f and a c b d e f. */
#define SHIFTS_IN_ROWS "[.5,-.25,1,0,.4,0],\n[-.3,.1,0,.2,.6,1.5],\n[0,0,-2,0,.125,.75]"
#define BY_COLUMNS(call)                                                                           \
    call "(.5, 0, -.25, .4, 1, 0),\n" call "(-.3, .2, .1, .6, 0, 1.5),\n" call                     \
         "(0, 0, 0, .125, -2, .75)\n" ODDS
#define BY_ROWS(call) call "(" M1 "),\n" call "(" M2 "),\n" call "(" M3 ")\n" ODDS

static Document document;

/* clang-format off */
static const struct {
    const char *text, *said;
} UNREAD[] = {
    {"add(Full(" M1 ", .6));\nadd(Full(" M2 ", .39));\nadd(Flat(0, 0, 0, .125, .01));\n", "line 3 has what looks like a map"},
    {"add(full(" M1 "));\nadd(full(" M2 "));\nadd(squash(.125));\n", "line 3 has what looks like a map"},
    {"m = [Full(" M1 "),\n Full(" M2 "),\n Halve(3)]\n", "line 3 has what looks like a map"},
    {"m = [(M .5 0 0 .4, V 1 0),\n(M .3 .1 .2 .6, V 0 1.5),\n(M (-.2) .1 .3 .1, V 2 1)]\n", "line 3 has what looks like a map"},
    {"def f(x, y): return (" F1 ")\ndef g(x, y): return (" F2 ")\ndef h(x, y): return (lean(y), 0.125*y)\n", "line 3 has what looks like a map"},
    {BARE ODDS "\nspare = turn(0.6, -0.2, 0.2, 0.6, 0, 1)\n", "line 6 has what looks like a map"},
    {"m = [[" M1 "],\n[h, 0, 0, h, 0, 1],\n[" M2 "],\n[k, 0, 0, k, 1, 1]]\n", "line 2 and line 4 have what look like maps"},
    {"(def m '((5 [" ROW1(" ") "])\n(3 [" ROW2(" ") "])\n(2 [0 0 0 h 0 0])))\n", "line 3 has what looks like a map"},
    {BARE "k = pick([.6, .2, .1, .1])\nswitch (k) {\ncase 0: f(); break;\ncase 1: g(); break;\ncase 2: h(); break;\n}\n", "line 4 has what looks like a weight"},
    {BARE "probs = [.4, .3, .2, .1]\n", "line 4 has what looks like a weight"},
    {BARE "m = random.choices(maps, [5, 3, 2])\n", "line 4 has what looks like a weight"},
    {BARE "r = random()\nif r < 0.4: k = 0\n", "line 5 has what looks like a weight"},
    {ROW1(" ") "\n" ROW2(" ") "\np .2 .3 .5\n", "line 3 has what looks like a weight"},
    {"m = [\n[mat([[.5, -.25], [0, .4]]), vec([1, 0]), 0, .6],\n[mat([[-.3, .1], [.2, .6]]), vec([0, 1.5]), 0, .4]]\n", "line 2 has what looks like a weight"},
    {BARE "bag = copies 50 f\n ++ copies 30 g\n ++ copies 20 h\n", "line 4 has what looks like a weight"},
    {BARE "cut = [.5, .3]\nif u < cut[0]: k = 0\nelif u < cut[0] + cut[1]: k = 1\n", "line 4 has what looks like a weight"},
    {"// old = [[" M1 "],\n// [" M2 "]]\nnow = [scaled(k).rotated(a), scaled(k).rotated(b)]\n", "line 3 has what looks like a map"},
};

/* Each gives the specimen, and nothing in it deserves a warning that it was not read. */
static const char *const QUIET[] = {
    BARE ODDS "colours = [(0.2, 0.8, 0.2, 1), (0.1, 0.5, 0, 1)]\nplt.axis([-0.5, 0.5, 0, 1])\nalpha = 0.5\n"
        "px = x * 0.5 + 3\npy = y / 4\n",
    "def f(x, y): return (" F1 ")\ndef g(x, y): return (" F2 ")\ndef h(x, y): return (" F3 ")\n" ODDS
        "plot((x / 5, y / 5))\n",
    "vec2 f(float x, float y) {\n if (r < .5) return vec2(" F1 ");\n if (r < .8) return vec2(" F2 ");\n"
        " return vec2(" F3 ");\n}\nvoid main() {\n at = vec2(x / 4, y / 4 - .5);\n}\n",
    "def f(x, y): return (" F1 ")\ndef g(x, y): return (" F2 ")\ndef h(x, y): return (" F3 ")\n" ODDS
        "def to_screen(x, y):\n return (x / 5, y / 5)\n",
    "U1 = [" M1 "];\nT1 = [" M2 "];\nT2 = [" M3 "];\n" ODDS "a = T(1);\nb = T(2);\nc = T(3);\nd = T(4);\n",
    "import java.awt.geom.*;\n" BY_COLUMNS("new AffineTransform"),
    "AffineTransform[] all;\n" BY_COLUMNS("new AffineTransform"),
    "class AffineTransform:\n def __init__(self, m00, m10, m01, m11, tx, ty): pass\n" BY_COLUMNS("AffineTransform"),
    "class AffineTransform { constructor(a, b, c, d, e, f) {} }\n" BY_ROWS("new AffineTransform"),
};

static const struct {
    const char *text;
    int line;
    const char *cause;
} REFUSALS[] = {
    {"n = 3\nf = lambda z: (0.5 + 0.5j) * z\n", 2, "not read, because frond does not read complex"},
    {"size = 0.5\nleaf = Map 0.5 0 (-0.1) 0.5 twist\n", 2, "not read"},
    {"x := 1;\nx := x + (cx[i] - x) * 64 div 100;\n", 2, "not read"},
    {"draw(\n\"matrix(0.5 0.5 -0.5 0.5 0 0)\")\n", 2, "in a string"},
    {"n = 1\nleft = shrink 0.5 <> turn 30\n", 2, "not read"},
    {"m[0][0]=.5; m[0][1]=0; m[0][2]=0; m[0][3]=.5; m[0][4]=top; m[0][5]=0;\n", 1, "not read"},
    {"switch (k) {\ncase 0: x, y = " F1 "; break;\ncase 1: x, y = " F2 "; break;\ncase 2: x, y = " F3 "; break;\n"
     "case 3: swirl(); break;\n}\n", 2, "this choice has more branches"},
    {"n = 9\nhere = here.plus(corner).divide(3)\n", 2, "arithmetic on whole points"},
    {"k = 0.4\nP[n] = k * P[n - 1] + shift\n", 2, "arithmetic on whole points"},
    {"let m = [\n{w = 0.6; k = [| " ROW1("; ") " |]};\n{w = 0.4; k = [| " ROW2("; ") " |]}]\n", 2, "a kind of list or record"},
    {PLAIN "0 0 0 .5 0 .1\n", 4, "not read"},
};
/* clang-format on */

static int read_text(const char *text)
{
    Error error;
    int count;
    require(specimen_read(text, strlen(text), &document, &count, &error), "%s, for:\n%s",
            error.text, text);
    return count;
}

TEST(what_is_left_over_is_named_first_with_its_line)
{
    for (int i = 0; i < COUNT(UNREAD); i++) {
        read_text(UNREAD[i].text);
        const char *said = document.warning.text;
        require(strstr(said, UNREAD[i].said) == said && strstr(said, "not read") &&
                    !strstr(said, "were given"),
                "said '%s', for:\n%s", said, UNREAD[i].text);
    }
}

TEST(ordinary_code_is_not_reported)
{
    for (int i = 0; i < COUNT(QUIET); i++) {
        specimen_expect(QUIET[i], &document);
        require(!strstr(document.warning.text, "not read"), "said '%s', for:\n%s",
                document.warning.text, QUIET[i]);
    }
}

TEST(a_refusal_points_to_what_came_nearest)
{
    for (int i = 0; i < COUNT(REFUSALS); i++)
        specimen_expect_refusal(REFUSALS[i].text, REFUSALS[i].line, REFUSALS[i].cause);
}

TEST(weights_are_said_to_be_absent_only_when_they_are)
{
    read_text(BARE);
    assert_contains(document.warning.text, "no weights were given");
    read_text(BARE "w = share(3)\n");
    assert_contains(document.warning.text, "no weights were found");
}

TEST(points_and_operators_are_not_weights)
{
    read_text(BARE "a = [grow 0.4 <> spin, At 0.1 0.3]\nb = [grow 0.6 <> spin]\n");
    assert_contains(document.warning.text, "areas");
    read_text("f = (x/2, y/2)\ng = (x/2 + .5, y/2)\nh = (x/2, y/2 + .5)\nrange(99)\n");
    assert_contains(document.warning.text, "areas");
}

TEST(other_fractions_are_not_reported_as_weights)
{
    read_text(BARE "centre = [.5, .3]\nmove(centre)\nsteps(40)\nrest(25)\nwait(7)\n");
    assert_contains(document.warning.text, "no weights were found");
    read_text(BARE "a = At 0.2 0.3\nb = grow 0.5\n");
    assert_contains(document.warning.text, "no weights were found");
    read_text(BARE "spare = turn(1/3, 0, 1/3, 0, 1/3, top)\n");
    assert_contains(document.warning.text, "no weights were found");
}

TEST(maps_from_a_comment_are_said_to_be_so)
{
    read_text("// m = [[" M1 "],\n// [" M2 "]]\nrun(load())\n");
    assert_contains(document.warning.text, "in a comment");
    assert_null(strstr(document.warning.text, "not read"));
}

TEST(two_weights_may_be_running_sums)
{
    read_text(ROW1(" ") " 60\n" ROW2(" ") " 100\n");
    assert_true(document.system.maps[1].p == 40);
}

TEST(a_draw_from_zero_gives_its_zero_to_the_second_branch)
{
    read_text(BARE "r = rand() % 100\nif r == 1: pass\nelif r < 87: pass\n");
    assert_true(document.system.maps[1].p == 86 && document.system.maps[2].p == 13);
}

TEST(a_type_of_unknown_order_is_told)
{
    specimen_expect(BY_ROWS("AffineTransform"), &document);
    assert_contains(document.warning.text, "for Java's order, give --columns a,c,b,d,e,f");
}

TEST(functions_macros_and_reused_names_part_systems)
{
    static const char *const TEXTS[] = {
        "#define A {" M1 "}, {" M2 "}\n#define B {" M3 "}, {" M2 "}, {" M1 "}\n",
        "def a():\n add(" M1 ")\n add(" M2 ")\ndef b():\n add(" M3 ")\n add(" M2 ")\n",
        "def a(x, y):\n if k: return " F1 "\n return " F2 "\ndef b(x, y):\n if k: return " F3
        "\n return " F2 "\n",
        "u = [" M1 "]\nv = [" M2 "]\nu = [" M3 "]\nv = [" M2 "]\n",
    };
    for (int i = 0; i < COUNT(TEXTS); i++)
        require(read_text(TEXTS[i]) == 2 && document.system.count == 2, "merged:\n%s", TEXTS[i]);
}

TEST(the_plausible_order_is_opened_unless_a_header_states_one)
{
    specimen_expect("m = [" SHIFTS_IN_ROWS "]\n" ODDS, &document);
    assert_contains(document.warning.text, "--columns a,b,c,d,e,f gives the usual order");
    read_text("# a b c d e f\nm = [" SHIFTS_IN_ROWS "]\n");
    assert_true(map_get(document.system.maps, 2, 2) == 1);
    assert_contains(document.warning.text, "try --columns a,b,e,c,d,f");
    read_text(".3 .3 0 0 0 0\n.3 .3 0 0 .7 0\n");
    assert_true(map_get(document.system.maps, 2, 3) == .3);
    assert_contains(document.warning.text, "theta");
}

TEST(many_leftovers_take_linear_time)
{
    Buffer text = {0};
    buffer_put(&text, "m = [[" M1 "], [" M2 "]");
    for (int i = 0; i < 50000; i++)
        buffer_put(&text, ", f(0.5 * x, -0.5, 0, 0)");
    buffer_put(&text, "]\n");
    char *whole = buffer_take(&text);
    const double start = seconds_now();
    read_text(whole);
    free(whole);
    assert_true(seconds_now() - start < 30); /* quadratic time would be many minutes */
    assert_contains(document.warning.text, "not read");
}

TEST(info_quotes_the_source_of_each_map_and_saving_does_not)
{
    write_file("a.py", "# plant\n" BARE);
    assert_contains(run("$FROND a.py --info").out, "map 2 is from line 3: [" M2 "],\n");
    assert_null(strstr(run("$FROND a.py -f ifs").out, "line"));
    assert_null(strstr(run("$FROND fern --info").out, "is from line"));
}

TEST(a_citation_follows_its_map_and_lapses_when_the_map_changes)
{
    System *system = &document.system;
    Error error;
    read_text(BARE);
    assert_true(system_remove(system, 0, &error));
    assert_true(system_insert(system, 1, &system->maps[0], &error));
    assert_int_equal(citations_find(&document.citations, system, 0)->line, 2);
    assert_null(citations_find(&document.citations, system, 1));
    assert_int_equal(citations_find(&document.citations, system, 2)->line, 3);
    system->maps[2].f.t[0] = 9;
    assert_null(citations_find(&document.citations, system, 2));
}

TEST(the_explorer_keeps_lines_and_warnings_in_another_order)
{
    write_file("a.py", "\nm = [" SHIFTS_IN_ROWS ",\nodd(2)]\n");
    term_frond("a.py");
    term_expect("Which order?");
    term_type(DOWN "\r");
    term_expect("line 5 has what looks like a map");
    term_expect("1 0.5 -0.25 1 0 0.4 0");
    term_expect("map 1 (line 2)");
    term_type("i");
    term_expect("map 3 is from line 4");
    term_type(ESC);
    term_paste(PLAIN);
    term_expect("map 1 (line 1)");
    term_type("u");
    term_expect("map 1 (line 2)");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_is_left_over_is_named_first_with_its_line),
        cmocka_unit_test(ordinary_code_is_not_reported),
        cmocka_unit_test(a_refusal_points_to_what_came_nearest),
        cmocka_unit_test(weights_are_said_to_be_absent_only_when_they_are),
        cmocka_unit_test(points_and_operators_are_not_weights),
        cmocka_unit_test(other_fractions_are_not_reported_as_weights),
        cmocka_unit_test(maps_from_a_comment_are_said_to_be_so),
        cmocka_unit_test(two_weights_may_be_running_sums),
        cmocka_unit_test(a_draw_from_zero_gives_its_zero_to_the_second_branch),
        cmocka_unit_test(a_type_of_unknown_order_is_told),
        cmocka_unit_test(functions_macros_and_reused_names_part_systems),
        cmocka_unit_test(the_plausible_order_is_opened_unless_a_header_states_one),
        cmocka_unit_test(many_leftovers_take_linear_time),
        SANDBOXED(info_quotes_the_source_of_each_map_and_saving_does_not),
        cmocka_unit_test(a_citation_follows_its_map_and_lapses_when_the_map_changes),
        AT_TERMINAL(the_explorer_keeps_lines_and_warnings_in_another_order),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
