# config.h chooses which extensions the system's headers show, so it comes before all of them.
AM_CPPFLAGS = -include config.h -I$(srcdir)/src \
    $(NCURSES_CFLAGS) $(MPFR_CFLAGS) $(PNG_CFLAGS) $(TEST_CFLAGS) -I$(srcdir)/tests/support
# Without fused multiply-adds, every kernel and machine rounds alike.
AM_CFLAGS = -std=c11 -Wall -Wextra -ffp-contract=off -fno-math-errno -fno-trapping-math \
    -ftree-vectorize

ARFLAGS = cr

bin_PROGRAMS = frond
frond_SOURCES = src/main.c
frond_LDADD = $(ALL_LIBS)

noinst_LIBRARIES = libcore.a libfrond.a
CORE_LIBS = libcore.a $(KERNELS) $(MPFR_LIBS)
ALL_LIBS = libfrond.a $(CORE_LIBS) $(PNG_LIBS) $(NCURSES_LIBS)

libcore_a_SOURCES = \
    src/core/affine.c src/core/affine.h src/core/anchor.c src/core/anchor.h src/core/bands.c \
    src/core/bands.h src/core/bars.c src/core/bars.h src/core/bound.c src/core/bound.h src/core/buffer.c src/core/buffer.h \
    src/core/cloud.c src/core/cloud.h src/core/crowd.c src/core/crowd.h src/core/dimension.c \
    src/core/dimension.h src/core/dots.c src/core/dots.h src/core/doubt.c src/core/doubt.h \
    src/core/error.c src/core/error.h src/core/exact.c src/core/exact.h src/core/grid.c \
    src/core/grid.h src/core/julia.c src/core/julia.h src/core/kernel.c src/core/kernel.h \
    src/core/kernel_loops.c src/core/ladder.c src/core/ladder.h src/core/model.c src/core/model.h \
    src/core/mutate.c src/core/mutate.h src/core/number.c src/core/number.h src/core/piece.c \
    src/core/piece.h src/core/plan.c src/core/plan.h src/core/presets.c src/core/presets.h \
    src/core/rng.h src/core/sample.c src/core/sample.h src/core/scene.c src/core/scene.h \
    src/core/shape.c src/core/shape.h src/core/shot.c src/core/shot.h src/core/stage.c \
    src/core/stage.h src/core/steer.c src/core/steer.h src/core/strand.c src/core/strand.h \
    src/core/sweep.c src/core/sweep.h src/core/system.c src/core/system.h src/core/util.h \
    src/core/view.c src/core/view.h src/core/watch.h

libfrond_a_SOURCES = \
    src/paint/canvas.c src/paint/canvas.h src/paint/cells.c src/paint/cells.h src/paint/palette.c \
    src/paint/palette.h src/paint/tone.c src/paint/tone.h \
    src/formats/collection.c src/formats/collection.h src/formats/document.c \
    src/formats/document.h src/formats/export.c src/formats/export.h src/formats/file.c \
    src/formats/file.h src/formats/ifs.h src/formats/ifs_read.c src/formats/ifs_scan.c \
    src/formats/ifs_write.c src/formats/output.c src/formats/output.h src/formats/rights.c src/formats/rights.h src/formats/palette_file.c src/formats/palette_file.h \
    src/formats/png_file.c src/formats/png_file.h src/formats/records.c src/formats/records.h \
    src/formats/records_prepare.c src/formats/recovery.c src/formats/recovery.h \
    src/formats/report.c src/formats/report.h src/formats/save.c src/formats/save.h \
    src/formats/state.c src/formats/state.h src/formats/strips.c src/formats/strips.h \
    src/formats/table.c src/formats/table.h src/formats/table_columns.c src/formats/table_header.c \
    src/formats/table_header.h src/formats/table_row.c src/formats/table_rows.h src/formats/text.c \
    src/formats/text.h src/formats/text_wide.c src/formats/write_cells.c src/formats/write_csv.c \
    src/formats/write_pfm.c src/formats/write_svg.c src/formats/writers.h \
    src/cli/commands.c src/cli/commands.h src/cli/environment.c src/cli/environment.h \
    src/cli/load.c src/cli/load.h src/cli/options.c src/cli/options.h src/cli/progress.c \
    src/cli/progress.h \
    src/ui/actions.c src/ui/actions.h src/ui/camera.c src/ui/camera.h src/ui/capture.c \
    src/ui/capture.h src/ui/curses_wide.h src/ui/dialog.c src/ui/dialog.h src/ui/draw.c \
    src/ui/draw.h src/ui/draw_status.c src/ui/draw_table.c src/ui/edit.c src/ui/edit.h \
    src/ui/events.c src/ui/events.h src/ui/explorer.c src/ui/explorer.h src/ui/files.c \
    src/ui/files.h src/ui/help.c src/ui/help.h src/ui/history.c src/ui/history.h src/ui/input.c \
    src/ui/input.h src/ui/keeper.c src/ui/keeper.h src/ui/keys.c src/ui/keys.h src/ui/layout.c \
    src/ui/layout.h src/ui/line.c src/ui/line.h src/ui/look.c src/ui/look.h src/ui/loop.c \
    src/ui/loop.h src/ui/mouse.c src/ui/mouse.h src/ui/pace.c src/ui/pace.h src/ui/page.c \
    src/ui/page.h src/ui/painter.c src/ui/painter.h src/ui/paths.c src/ui/paths.h src/ui/picker.c \
    src/ui/picker.h src/ui/play.c src/ui/play.h src/ui/screen.c src/ui/screen.h src/ui/sheet.c \
    src/ui/sheet.h src/ui/signals.c src/ui/signals.h src/ui/squeeze.c src/ui/squeeze.h \
    src/ui/terminal.c src/ui/terminal.h

# The inner loops again, for each instruction set.
KERNELS =
if HAVE_AVX2
KERNELS += libavx2.a
libavx2_a_SOURCES = src/core/kernel_loops.c
libavx2_a_CFLAGS = $(AM_CFLAGS) $(AVX2_CFLAGS) -DBUILD_AVX2
endif
if HAVE_AVX512
KERNELS += libavx512.a
libavx512_a_SOURCES = src/core/kernel_loops.c
libavx512_a_CFLAGS = $(AM_CFLAGS) $(AVX512_CFLAGS) -DBUILD_AVX512
endif
noinst_LIBRARIES += $(KERNELS)

dist_man_MANS = man/frond.1 man/frond.5
bashcompletiondir = $(datadir)/bash-completion/completions
zshcompletiondir = $(datadir)/zsh/site-functions
dist_bashcompletion_DATA = src/cli/frond.bash
dist_zshcompletion_DATA = src/cli/_frond

EXTRA_DIST = bootstrap src/README tests/README tests/data/format-1.ifs tests/fuzz.c

# Tests. Each tests/NAME.test is built from tests/NAME.c.
if HAVE_TESTS
TESTS = \
    tests/cli.test tests/core_depth.test tests/core_kinds.test tests/core_numbers.test \
    tests/core_render.test tests/docs.test tests/explorer.test tests/explorer_files.test \
    tests/faults.test tests/monkey.test tests/paint.test tests/remote.test tests/saving.test \
    tests/tables.test tests/terminals.test tests/ui_parts.test
check_PROGRAMS = $(TESTS)
LDADD = libsupport.a $(ALL_LIBS) $(TEST_LIBS)

# The whole program, as a function for that test to call.
tests_faults_test_LDADD = libmain.a $(LDADD)
libmain_a_SOURCES = src/main.c
libmain_a_CPPFLAGS = $(AM_CPPFLAGS) -Dmain=frond_main

check_LIBRARIES = libmain.a libsupport.a
libsupport_a_SOURCES = tests/support/check.h tests/support/density.c tests/support/density.h \
    tests/support/link.c tests/support/link.h tests/support/sandbox.c tests/support/sandbox.h \
    tests/support/terminal.c tests/support/terminal.h
libsupport_a_CPPFLAGS = $(AM_CPPFLAGS) -DBUILD_DIR='"$(abs_builddir)"' \
    -DSOURCE_DIR='"$(abs_srcdir)"'

EXTRA_PROGRAMS = tests/benchmark
tests_benchmark_SOURCES = tests/bench/bench.h tests/bench/depth.c tests/bench/explorer.c \
    tests/bench/main.c tests/bench/scaling.c tests/bench/speed.c tests/bench/textbook.h
tests_benchmark_LDADD = tests/textbook.o $(LDADD)
EXTRA_DIST += tests/bench/textbook.c

# By a rule of its own, so that -O3 comes after the user's flags.
tests/textbook.o: tests/bench/textbook.c tests/bench/textbook.h
	$(AM_V_CC)$(MKDIR_P) tests && $(COMPILE) -O3 -c -o $@ $(srcdir)/tests/bench/textbook.c

bench: frond$(EXEEXT) tests/benchmark$(EXEEXT)
	tests/benchmark$(EXEEXT)
else
bench check-local:
	@echo "This needs cmocka and libvterm; install them and run configure again." >&2; exit 1
endif

# Needs CC=clang and CFLAGS with -fsanitize=fuzzer-no-link; see tests/README.
tests/fuzzer: tests/fuzz.c $(noinst_LIBRARIES)
	$(AM_V_CC)$(MKDIR_P) tests && $(COMPILE) -fsanitize=fuzzer -o $@ $(srcdir)/tests/fuzz.c \
	    $(ALL_LIBS) $(LIBS)

CLEANFILES = tests/benchmark$(EXEEXT) tests/fuzzer
.PHONY: bench
