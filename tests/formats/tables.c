/* The table reader: spellings of one system that must be read, and slips that must not be. */
#include "check.h"
#include "formats/read/palette_file.h"
#include "specimen.h"

static Document document;

/* clang-format off */
static const char *const SPELLINGS[] = {
    PLAIN,
    ROWS("  ", "   ", "  \n\n"),
    ROWS("", "\t", "\n"),
    ROWS("", "\t\t", "\t\n"),
    ROWS("", ",", "\n"),
    ROWS("", ", ", ",\n"),
    ROWS("", " , ", "\n"),
    ROWS("", ";", ";\n"),
    ROWS("\"", "\",\"", "\"\n"),
    ROWS("\"", "\"\t\"", "\"\n"),
    "[{tint:{b:0},p:.5,f:0,e:1,d:.4,c:0,b:-.25,a:.5},{tint:{b:0},p:.3,f:1.5,e:0,d:.6,c:.2,b:.1,a:-.3},\n"
        "{tint:{b:0},p:.2,f:.75,e:-2,d:.125,c:0,b:0,a:0}]",
    ROWS("- ", " ", "\n"),
    ROWS("", " & ", " \\\\\n"),
    "sep=;\na;b;c;d;e;f;p\n" ROWS("", ";", "\n") ";;;;;;\n",
    "My plant, drawn 12 May 2024\n\n" PLAIN "\nTotal 1\nFrom page 86 of 400\n",
    "# a comment 1 2 3 4 5 6 7\n" ROWS("", " ", " # note 2\n") "// 9 9 9 9 9 9 9\n",
    "# a b c d e f p\n" PLAIN,
    "| a | b | c | d | e | f | p |\n|:--|--:|---|---|---|---|---|\n" ROWS("| ", " | ", " |\n"),
    "# Plant\n\n| # | **a** | b | c | d | e | f | Probability (%) | Part |\n|-|-|-|-|-|-|-|-|-|\n"
        "| 1 | " ROW1(" | ") " | 50 % | leaf 1 |\n| 2 | " ROW2(" | ") " | 30 % | |\n| 3 | " ROW3(" | ") " | 20 % | 3 |\n",
    "1 " ROW1(" ") " .5\n2 " ROW2(" ") " .3\n3 " ROW3(" ") " .2\n",
    "Map 1: " ROW1(" ") " .5 top leaf\nMap 2: " ROW2(" ") " .3 leaf no. 2\nMap 3: " ROW3(" ") " .2\n",
    "w a b c d e f p Part\nf\xe2\x82\x81 " ROW1(" ") " .5 x\nf\xe2\x82\x82 " ROW2(" ") " .3 y\nf\xe2\x82\x83 " ROW3(" ") " .2 z\n",
    ",a,b,c,d,e,f,p\n0," ROW1(",") ",.5\n1," ROW2(",") ",.3\n2," ROW3(",") ",.2\n",
    "a,b,c,d,e,f,p\n1," ROW1(",") ",.5\n2," ROW2(",") ",.3\n3," ROW3(",") ",.2\n",
    "weight,part,a,b,c,d,e,f\n.5,\"big, left\"," ROW1(",") "\n.3,2," ROW2(",") "\n.2,," ROW3(",") "\n",
    "P E F A B C D\n.5 1 0 .5 -.25 0 .4\n.3 0 1.5 -.3 .1 .2 .6\n.2 -2 .75 0 0 0 .125\n",
    "a;b;c;d;e;f;Anteil\n0,5;-0,25;0;0,4;1;0;0,5\n-0,3;0,1;0,2;0,6;0;1,5;0,3\n0;0;0;0,125;-2;0,75;0,2\n",
    "0,5 -0,25 0 0,4 1 0 0,5\n-0,3 0,1 0,2 0,6 0 1,5 0,3\n0 0 0 0,125 -2 0,75 0,2\n",
    "\"0,5\",\"-0,25\",0,\"0,4\",1,0,\"0,5\"\n\"-0,3\",\"0,1\",\"0,2\",\"0,6\",0,\"1,5\",\"0,3\"\n0,0,0,\"0,125\",-2,\"0,75\",\"0,2\"\n",
    "\xc2\xbd \xe2\x88\x92\xc2\xbc 0 2/5 1 0 1/2\n\xe2\x80\x93.3 1 / 10 2e-1 .6 0 3/2 30%\n0\xc2\xa0" "0 0 \xe2\x85\x9b -2 +.75 2E-1\n",
    ".5 \x96.25 0 .4 1 0 .5 foug\xe8re\n\x96.3 .1 .2 .6 0 1.5 .3\n0 0 0 .125 \x96" "2 .75 .2\n",
    "const maps = [\n" ROWS("  [", ", ", "], // leaf\n") "];\nfor (let i = 0; i < 50000; i++) step();\n",
    "[" ROWS("[", ",", "],") "]",
    "{\"name\":\"x\",\"points\":5000,\"maps\":[" ROWS("[", ",", "],") "],\"seed\":7}",
    "[\n" ROWS("  [\n    ", ",\n    ", "\n  ],\n") "]\n",
    "/* 3 maps,\n 7 numbers */\nstatic const double m[3][7] = {" ROWS("{", ", ", "},\n") "};\n",
    "float m[] = {\n0.5f, -0.25f, 0, .4f, 1.f, 0, 1.0f/2.0f,\n" ROW2(", ") ", .3f,\n" ROW3(", ") ", .2F\n};\n",
    "double m[21] = {" ROWS("", ", ", ", ") "};\n",
    "maps = np.array([" ROWS("(", ", ", "),  # leaf\n") "])\n",
    "m = [" ROWS("", " ", ";\n") "];\n",
    "[{\"p\":0.5,\"a\":0.5,\"b\":-0.25,\"c\":0,\"d\":0.4,\"e\":1,\"f\":0,\"name\":\"top 1\"},\n"
        "{\"id\": 2, \"a\": -0.3, \"b\": 0.1, \"c\": 0.2, \"d\": 0.6, \"e\": 0, \"f\": 1.5, \"p\": 0.3},\n"
        "{\n a: 0,\n b: 0,\n c: 0,\n d: 0.125,\n e: -2,\n f: 0.75,\n p: 0.2\n}]\n",
    "[{\"p\":0.5,\"m\":[" ROW1(",") "]},{\"p\":0.3,\"m\":[" ROW2(",") "]},{\"p\":0.2,\"m\":[" ROW3(",") "]}]",
    "a=.5 b=-.25 c=0 d=.4 e=1 f=0 p=.5\na = -.3, b = .1, c = .2, d = .6, e = 0, f = 1.5, p = .3\np=.2 a=0 b=0 c=0 d=.125 e=-2 f=.75\n",
    "a .5 -.3 0\nb -.25 .1 0\nc 0 .2 0\nd .4 .6 .125\ne 1 0 -2\nf 0 1.5 .75\np .5 .3 .2\n",
    "double a[3] = {.5, -.3, 0};\ndouble b[3] = {-.25, .1, 0};\ndouble c[3] = {0, .2, 0};\ndouble d[3] = {.4, .6, .125};\n"
        "double e[3] = {1, 0, -2};\ndouble f[3] = {0, 1.5, .75};\ndouble p[3] = {.5, .3, .2};\n",
    "maps:\n- name: top\n  a: .5\n  b: -.25 # left\n  c: 0\n  d: .4\n  e: 1\n  f: 0\n  p: .5\n"
        "- p: .3\n  a: -.3\n  b: .1\n  c: .2\n  d: .6\n  e: 0\n  f: 1.5\n\n[[map]]\na = 0\nb = 0\nc = 0\nd = .125\ne = -2\nf = .75\np = .2\n",
    "[{\"offset\":[1,0],\"matrix\":[0.5,-0.25,0,0.4],\"p\":0.5},\n{\"m\": [[-0.3, 0.1], [0.2, 0.6]], \"t\": [0, 1.5], \"p\": 0.3},\n"
        "{\"offset\":[-2,0.75],\"p\":0.2,\"transform\":[0,0,0,0.125]}]",
    "{\"maps\":[[" ROW1(",") "],[" ROW2(",") "],[" ROW3(",") "]],\"p\":[0.5,0.3,0.2]}",
    "import random\nprobs = [.5, .3, .2]\nmaps = [\n(" ROW1(", ") "),\n(" ROW2(", ") "),\n(" ROW3(", ") ")]\nN = 100000\n",
    "\\begin{tabular}{c|cc}\n\\hline\n$a$ & $b$ & c & d & e & f & p \\\\\n" ROWS("$", "$ & $", "$ \\\\ \\hline\n") "\\end{tabular}\n",
    "     [,1] [,2] [,3] [,4] [,5] [,6] [,7]\n[1,] " ROW1(" ") " .5\n[2,] " ROW2(" ") " .3\n[3,] " ROW3(" ") " .2\n",
    ",0,1,2,3,4,5,6\n0," ROW1(",") ",.5\n1," ROW2(",") ",.3\n2," ROW3(",") ",.2\n",
    "plant {\n" PLAIN "}\n",
    "; heading {\nPlant{" ROWS("", ",", " ; note }\n") "}\x1a rubbish {",
    "plant\n{\n" ROWS("", "\n", "\n") "}",
};

static const struct {
    const char *text;
    int line;
    const char *cause;
} SLIPS[] = {
    {PLAIN "0 0 0 .5 0 .1\n", 4, "has 6 numbers"},
    {"0 0 0 .5 0\n" PLAIN, 1, "has 5 numbers"},
    {PLAIN "0 .5\n", 4, "has 2 numbers"},
    {PLAIN "0 0 O.5 .5 0 0 .1\n", 4, "'O.5' is not a number"},
    {"a,b,c,d,e,f,p\n#DIV/0!,0,0,.5,0,0,1\n" ROWS("", ",", "\n"), 2, "'#DIV/0!' is not"},
    {".5,,0,.5,0,0,1\n.5,0,,.5,1,0,1\n", 1, "a field is empty"},
    {".5 (0.2) 0 .5 0 0 1\n", 1, "'(0.2)' is not a number"},
    {"- .5 0 0 .5 0 0 .5\n.5 0 0 .5 1 0 .5\n", 1, "stands apart"},
    {".5 0 0 .5 1,250 0 .5\n.5 0 0 .5 1 0 .5\n", 1, "'1,250' is ambiguous"},
    {"1 .5 0 0 .5 0 0\n2 .5 0 0 .5 1 3\n", 1, "a or a row number"},
    {"a b c d e e p\n" PLAIN, 1, "twice"},
    {"0,5,0,0,0,5,0,0,0,5\n", 1, "has 10 numbers"},
    {".5 0 0 .5 0 1e200 1\n", 1, "1e100"},
    {"plant {\n" ROW1(" ") "\n" ROW2(" ") " .3 .5\n" ROW3(" ") " .2\n}", 2, "has 6 numbers"},
    {"plant {\n" PLAIN, 1, "no closing"},
    {"plant {\n.5 0 0 .5 0 0 1 stem\n}", 2, "'stem' is not a number"},
    {PLAIN "O.5 0 0 .5 0 0 .1\n", 4, "'O.5' is not a number"},
    {"a 1\nb 0\nc 0\nd 1\ne 0\nf 0\na 2\n", 7, "no number is given for b"},
    {".4 .4 -.4 .4 .4 0 .2\n.6 .1 -.1 .6 .6 0 .3\n", 1, "either could be p"},
    {"a b c d e g p\n" PLAIN, 1, "does not name all"},
    {PLAIN "and then\n" ROW1(" ") " .5\n", 4, "breaks the table in two"},
    {"[[" ROW1(",") ",0.5],\n[-0.3,0.1,null,0.6,0,1.5,0.5]]", 2, "'null' is not a number (map 2, column c)"},
    {"a,b,c,d,e,f,p\n" ROW1(",") ",.5\n" ROW2(",") ",n/a\n", 3, "'n/a' is not a number (map 2, column p)"},
    {"[{a:k,b:0,c:0,d:.5,e:1,f:0,p:.4},\n{a:.5,b:0,c:0,d:.5,e:0,f:0,p:.3},\n{a:.5,b:0,c:0,d:.5,e:0,f:1,p:.3}]", 1, "no number is given for a"},
    {"Dear diary\n", 0, "no table"},
};
/* clang-format on */

TEST(every_spelling_gives_the_same_maps)
{
    for (int i = 0; i < COUNT(SPELLINGS); i++) {
        specimen_expect(SPELLINGS[i], &document);
        require(document.system.maps[0].p == 0.5, "the weights were scaled in:\n%s", SPELLINGS[i]);
    }
}

TEST(so_does_every_encoding_and_line_end)
{
    int skipped = 0;
    for (int i = 0; i < COUNT(SPELLINGS); i++)
        skipped += !specimen_expect_respelled(SPELLINGS[i]);
    assert_int_equal(skipped, 1); /* the one spelling that is in a legacy code page already */
}

TEST(slips_are_refused_by_line_and_cause)
{
    for (int i = 0; i < COUNT(SLIPS); i++)
        specimen_expect_refusal(SLIPS[i].text, SLIPS[i].line, SLIPS[i].cause);
}

static void read_text(const char *text)
{
    Error error;
    require(specimen_read(text, strlen(text), &document, &(int){0}, &error), "%s", error.text);
}

TEST(titles_and_descriptions_are_kept_as_plain_text)
{
    read_text("My \033[2Jplant\n" ROWS("", " ", " foug\xe8re \xc2\x9b<b>\n"));
    assert_string_equal(document.system.head.note, "My ?[2Jplant");
    assert_string_equal(document.system.maps[2].label, "foug\xc3\xa8re ?<b>");
    read_text("x { ; foug\x8are\n" PLAIN "}");
    assert_string_equal(document.system.head.note, "foug\xc3\xa8re");
}

TEST(missing_and_negative_weights_are_settled_with_a_warning)
{
    read_text(".5 0 0 .5 0 0\n.5 0 0 .25 1 0\n0 0 0 .5 0 1\n");
    assert_contains(document.warning.text, "areas");
    assert_near(document.system.maps[0].p / document.system.maps[1].p, 2, 0.01);
    assert_true(document.system.maps[2].p > 0);
    read_text(ROW1(" ") " .5\n" ROW2(" ") " .8\n" ROW3(" ") " 1\n");
    assert_contains(document.warning.text, "running sums");
    read_text("x {\n.5 0 0 .5 0 0 .5\n.5 0 0 .5 1 0 -.3\n.5 0 0 .5 0 1 .4\n.5 0 0 .5 1 1 .1\n}");
    assert_int_equal(document.warning.line, 3);
    for (int i = 0; i < 4; i++)
        assert_true(document.system.maps[i].p == ((const double[]){0.5, 0, 0.1, 0.4})[i]);
}

TEST(palettes_are_lines_of_three_numbers)
{
    Palette palette;
    Error error;
    assert_true(
        palette_file_parse("0 0 0 black\r\n\r\n 10\t20 255 ; blue\r\n\x1a", &palette, &error));
    assert_int_equal(palette.count, 2);
    assert_memory_equal(&palette.stops[1], (&(Rgb){10, 20, 255}), sizeof(Rgb));
    assert_false(palette_file_parse("0 0 0\n1 2 256\n", &palette, &error));
    assert_int_equal(error.line, 2);
}

TEST(a_palette_stops_at_256_lines_as_in_fractint)
{
    char text[2000] = "", *end = text;
    for (int i = 0; i < 256; i++)
        end = stpcpy(end, "1 2 3\n");
    stpcpy(end, "4 5 6\nby someone\n");
    Palette palette;
    assert_true(palette_file_parse(text, &palette, &(Error){0}));
    assert_int_equal(palette.count, 256);
    assert_int_equal(palette.stops[255].r, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_spelling_gives_the_same_maps),
        cmocka_unit_test(so_does_every_encoding_and_line_end),
        cmocka_unit_test(slips_are_refused_by_line_and_cause),
        cmocka_unit_test(titles_and_descriptions_are_kept_as_plain_text),
        cmocka_unit_test(missing_and_negative_weights_are_settled_with_a_warning),
        cmocka_unit_test(palettes_are_lines_of_three_numbers),
        cmocka_unit_test(a_palette_stops_at_256_lines_as_in_fractint),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
