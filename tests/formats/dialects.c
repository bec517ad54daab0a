/* Notebooks, strings, cells and blocks that hold maps, and names that are not what they seem. */
#include "base/buffer.h"
#include "check.h"
#include "formats/read/table/arithmetic.h"
#include "sandbox.h"
#include "specimen.h"

#define X1 "0.5*x - 0.25*y + 1"
#define Y1 "0.4*y"
#define X2 "-0.3*x + 0.1*y"
#define Y2 "0.2*x + 0.6*y + 1.5"
#define X3 "-2"
#define Y3 "y/8 + 0.75"

/* The three maps as formulas, with `l` and `r` about rows and `s` between cells. */
#define CELLS(l, s, r) l X1 s Y1 s "0.5" r l X2 s Y2 s "0.3" r l X3 s Y3 s "0.2" r
#define Y_FIRST(l, s, r) l Y1 s X1 s "0.5" r l Y2 s X2 s "0.3" r l Y3 s X3 s "0.2" r

/* The three maps as a program, whose point is in the variables `x` and `y`. */
#define PROGRAM(x, y)                                                                              \
    "if (r < .5) { nx = .5*" x " - .25*" y " + 1; ny = .4*" y "; }\n"                              \
    "else if (r < .8) { nx = -.3*" x " + .1*" y "; ny = .2*" x " + .6*" y " + 1.5; }\n"            \
    "else { nx = -2; ny = " y "/8 + .75; }\n"

#define X_BLOCK "0.5 -0.25 1\n-0.3 0.1 0\n0 0 -2\n"
#define Y_BLOCK "0 0.4 0\n0.2 0.6 1.5\n0 0.125 0.75\n"

#define PARAMETERS "view {\n reset=2004 type=ifs ifsfile=mine.ifs ifs=plant\n}\n"

static Document document;

/* clang-format off */
static const char *const TEXTS[] = {
    /* notebooks */
    "{\"cells\": [{\"cell_type\": \"code\", \"outputs\": [{\"text\": [\"" ROWS("9", " ", "\\n") "\"]}],\n"
        "\"source\": [\"m = [\\n\",\n" ROWS("\"[", ", ", "], # \\\"leaf\\\"\\n\",\n") "\"]\"]}]}",
    "{\"cells\":[{\"source\":\"# Plant\\n\\n|a|b|c|d|e|f|p|\\n" ROWS("|", "|", "|\\n") "\",\"cell_type\":\"markdown\"}]}",
    "{\"worksheets\": [{\"cells\": [{\"cell_type\": \"code\", \"input\": [\"0.5 \\u22120.25 0 0.4 1 0 0.5\\n\",\n"
        "\"" ROW2("\\t") "\\t0.3\\n\",\n\"" ROW3(" ") " 1\\/5\"]}]}]}",
    /* formulas in strings and cells */
    "[[\"50\", \"" X1 ", " Y1 "\"],\n[\"30\", \"" X2 ", " Y2 "\"],\n[\"20\", \"" X3 ", " Y3 "\"]]",
    "rules = [\n" CELLS("('", "', '", "'),\n") "]\n",
    "[" "{\"x\": \"" X1 "\", \"y\": \"" Y1 "\", \"p\": 0.5},\n{\"x\": \"" X2 "\", \"y\": \"" Y2 "\", \"p\": 0.3},\n"
        "{\"x\": \"" X3 "\", \"y\": \"" Y3 "\", \"p\": 0.2}]",
    "new x,new y,p\n" CELLS("", ",", "\n"),
    "new x;new y;p\n" CELLS("\"", "\";\"", "\"\n"),
    CELLS("=", "\t=", "\n"),
    "puts(\"x = 0.9*x, y = 0.9*y\");\n" PROGRAM("x", "y"),
    "| new y | new x | p |\n|---|---|---|\n" Y_FIRST("| ", " | ", " |\n"),
    "y',x',p\n" Y_FIRST("", ",", "\n"),
    /* arithmetic in cells */
    "a,b,c,d,e,f,p\n1/sqrt(4),-1/2^2,0,=2/5,\"sqrt(1)\",0,1/4 + 1/4\n" ROW2(",") ",.3\n" ROW3(",") ",.2\n",
    "1/sqrt(4);-0,25;0;0,4;1;0;0,5\n-0,3;0,1;0,2;0,6;0;1,5;0,3\n0;0;0;0,125;-2;0,75;0,2\n",
    "tan\t" ROW1("\t") "\t.5\nsin " ROW2(" ") " .3\n2024-05-12 stem " ROW3(" ") " .2\n",
    "\\frac12 & -\\frac 1{4} & 0 & \\dfrac{2}5 & \\sqrt1 & 0 & .5 \\\\\n" ROW2(" & ") " & .3 \\\\\n" ROW3(" & ") " & .2\n",
    /* blocks */
    "3\n0.5 0.3 0.2\n3 3\n" X_BLOCK "3 3\n" Y_BLOCK,
    "3\n5 3 2\n3 3\n" X_BLOCK "3 3\n" Y_BLOCK,
    "0.5 0.3 0.2\n\ncx = " X_BLOCK "cy = " Y_BLOCK,
    "0.5 0.3 0.2\n\n" X_BLOCK "\n" Y_BLOCK,
    "New y\n" Y_BLOCK "New x\n" X_BLOCK "\nchances: 50 30 20\n",
    /* names */
    PROGRAM("x1", "y1"),
    PROGRAM("prevX", "prevY"),
    PROGRAM("fernx", "ferny"),
    PROGRAM("xOffset", "yOffset") "xOffset = nx; yOffset = ny;\n",
    "heldx = x;\n" PROGRAM("heldx", "y"),
    /* Fractint's parameters */
    PARAMETERS "frm:other { z = 0: z = z*z, |z| < 4 }\nIFS:plant {\n" PLAIN "}\n",
};

static const struct {
    const char *text;
    int line;
    const char *cause;
} REFUSALS[] = {
    {"x = 0.5*x + widthx/8\ny = 0.5*y\n", 1, "'widthx'"},
    {"x = jumpx/8 + 0.5*x\ny = 0.5*y\n", 1, "'jumpx'"},
    {"def f(x, y, tx, ty):\n    return (0.5*x + tx, 0.5*y + ty)\n", 2, "'tx'"},
    {"q.x = 0.5*p.x + step.x;\nq.y = 0.5*p.y + step.y;\n", 1, "'step'"},
    {"{\"cells\": [{\"cell_type\": \"code\",\n\"outputs\": [\n{}\n],\n\"source\": [\n"
     ROWS("\"", " ", "\\n\",\n") "\"0 0 O.5 .5 0 0 .1\"]}]}", 9, "'O.5' is not a number"},
    {PARAMETERS "ifs:plant {\n0.5 0 0 0.5 0 zero 1\n}\n", 5, "'zero' is not a number"},
};
/* clang-format on */

static void read_text(const char *text)
{
    Error error;
    require(specimen_read(text, strlen(text), &document, &(int){0}, &error), "%s, in:\n%s",
            error.text, text);
}

static double coefficient(int map, int slot)
{
    return map_get(&document.system.maps[map], 2, slot);
}

TEST(every_text_gives_the_same_maps)
{
    for (int i = 0; i < COUNT(TEXTS); i++) {
        specimen_expect(TEXTS[i], &document);
        assert_true(specimen_expect_respelled(TEXTS[i]));
    }
}

TEST(refusals_name_the_line_and_the_cause)
{
    for (int i = 0; i < COUNT(REFUSALS); i++)
        specimen_expect_refusal(REFUSALS[i].text, REFUSALS[i].line, REFUSALS[i].cause);
}

TEST(a_formula_in_a_string_needs_no_number)
{
    read_text("[[\"x/2\", \"y/2\"],\n[\"1 - x/2\", \"-y\"]]\n");
    assert_true(coefficient(1, 0) == -0.5 && coefficient(1, 3) == -1);
}

TEST(no_name_disturbs_another)
{
    Buffer text = {0};
    buffer_put(&text, "half = 0.5\n");
    for (int i = 0; i < 50000; i++)
        buffer_print(&text, "name%d = %d\n", i, i);
    buffer_put(&text,
               "if r < .5:\n x, y = half*x, half*y\nelse:\n x, y = half*x + name7, half*y\n");
    char *whole = buffer_take(&text);
    read_text(whole);
    free(whole);
    assert_true(coefficient(1, 0) == 0.5 && coefficient(1, 4) == 7);
}

TEST(sqr_is_a_square_in_pascal_and_a_root_in_basic)
{
    read_text("if r < 0.5 then begin u.x := sqr(0.25)*x; u.y := 0.5*y end\n"
              "else begin u.x := 0.5*x + 1; u.y := 0.5*y end;\n");
    assert_true(coefficient(0, 0) == 0.0625);
    assert_contains(document.warning.text, "a square, as in Pascal");
    read_text("IF RND < .5 THEN\nNX = SQR(.25)*X: NY = .5*Y\nELSE\nNX = .5*X + 1: NY = .5*Y\n");
    assert_true(coefficient(0, 0) == 0.5);
    assert_contains(document.warning.text, "a square root, as in BASIC");
}

TEST(thousands_may_be_grouped_before_decimals)
{
    read_text("0,5\t0\t0\t0,5\t1.300,125\t0\n0,5\t0\t0\t0,5\t-2.000.000,5\t1\n");
    assert_true(coefficient(0, 4) == 1300.125 && coefficient(1, 4) == -2000000.5);
    read_text("0.5,0,0,0.5,\"1,300.5\",0\n0.5,0,0,0.5,1,300.5\n");
    assert_true(coefficient(0, 4) == 1300.5 && coefficient(1, 5) == 300.5);
}

TEST(two_matrices_are_not_taken_for_blocks)
{
    const char *text = ".5 0 0\n0 .5 0\n0 0 1\n\n.5 0 1\n0 .5 0\n0 0 1\n";
    assert_false(specimen_read(text, strlen(text), &document, &(int){0}, &(Error){0}));
}

TEST(a_picture_in_a_notebook_is_passed_over)
{
    Buffer text = {0};
    buffer_put(&text,
               "{\"cells\": [{\"cell_type\": \"markdown\", \"source\": [\"![](data:;base64,");
    for (int i = 0; i < 600000; i++)
        buffer_put(&text, "1+2+");
    buffer_put(&text, ")\\n" ROWS("", " ", "\\n") "\"]}]}");
    char *whole = buffer_take(&text);
    specimen_expect(whole, &document);
    free(whole);
}

TEST(a_map_from_blocks_cites_its_own_two_rows)
{
    write_file("blocks", "3 3\n" X_BLOCK "3 3\n" Y_BLOCK);
    assert_contains(run("$FROND ./blocks --info").out, "line 3: -0.3 0.1 0 0.2 0.6 1.5\n");
}

TEST(a_parameter_file_is_never_saved_into)
{
    const char *text = PARAMETERS "ifs:plant {\n" PLAIN "}\n";
    write_file("view.par", text);
    assert_string_equal(run("$FROND view.par -l | cut -f1").out, "plant\n");
    const Run result = run("$FROND fern -f ifs -o view.par");
    assert_int_equal(result.status, 1);
    assert_contains(result.err, "parameter file");
    assert_string_equal(read_file("view.par"), text);
}

TEST(typed_arithmetic_is_worked_out)
{
    const struct {
        const char *text;
        double value;
    } CASES[] = {{"0,85", 0.85},
                 {" -1/4 ", -0.25},
                 {"85%", 0.85},
                 {"1/-2", -0.5},
                 {"1e-3", 0.001},
                 {"sqrt(3)/4", sqrt(3) / 4},
                 {"3^.5/4", sqrt(3) / 4},
                 {"-2^2", -4},
                 {"(- 1 + 2)", 1},
                 {"1 -2", -1},
                 {"0,5*(1+cos(PI/3))", .75},
                 {"sin(radians(30))", 0.5}};
    for (int i = 0; i < COUNT(CASES); i++) {
        double value;
        Error error;
        require(arithmetic_evaluate(CASES[i].text, &value, &error), "%s: %s", CASES[i].text,
                error.text);
        assert_near(value, CASES[i].value, 1e-15);
    }
}

TEST(faulty_arithmetic_is_explained)
{
    static const char *const CASES[][2] = {
        {"", "is missing"},        {"1 +", "is missing"},     {"1/0", "no finite"},
        {"sqrt(-1)", "no finite"}, {"1e999", "not a finite"}, {"2*x", "'x' is not"},
        {"2pi", "before 'pi'"},    {"(1", "no partner"},      {"1.2.3", "before '.3'"},
        {"1//2", "not a number"},  {"sqr(3)", "sqrt(3)"},     {"1 ? 2", "'?' is out of place"}};
    for (int i = 0; i < COUNT(CASES); i++) {
        double value = 7;
        Error error;
        require(!arithmetic_evaluate(CASES[i][0], &value, &error), "accepted: %s", CASES[i][0]);
        assert_contains(error.text, CASES[i][1]);
        assert_true(value == 7);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_text_gives_the_same_maps),
        cmocka_unit_test(refusals_name_the_line_and_the_cause),
        cmocka_unit_test(a_formula_in_a_string_needs_no_number),
        cmocka_unit_test(no_name_disturbs_another),
        cmocka_unit_test(sqr_is_a_square_in_pascal_and_a_root_in_basic),
        cmocka_unit_test(thousands_may_be_grouped_before_decimals),
        cmocka_unit_test(two_matrices_are_not_taken_for_blocks),
        cmocka_unit_test(a_picture_in_a_notebook_is_passed_over),
        SANDBOXED(a_map_from_blocks_cites_its_own_two_rows),
        SANDBOXED(a_parameter_file_is_never_saved_into),
        cmocka_unit_test(typed_arithmetic_is_worked_out),
        cmocka_unit_test(faulty_arithmetic_is_explained),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
