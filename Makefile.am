# config.h chooses which extensions the system's headers show, so it comes before all of them.
AM_CPPFLAGS = -include config.h -I$(srcdir)/src \
    $(NCURSES_CFLAGS) $(MPFR_CFLAGS) $(PNG_CFLAGS) $(GIF_CFLAGS) $(TEST_CFLAGS) \
    -I$(srcdir)/tests/support
# Without fused multiply-adds, every kernel and machine rounds alike.
AM_CFLAGS = -std=c11 -Wall -Wextra -ffp-contract=off -fno-math-errno -fno-trapping-math \
    -ftree-vectorize

ARFLAGS = cr

bin_PROGRAMS = frond
frond_SOURCES = src/main.c
frond_LDADD = $(ALL_LIBS)

noinst_LIBRARIES = libfrond.a
ALL_LIBS = libfrond.a $(KERNELS) $(MPFR_LIBS) $(PNG_LIBS) $(GIF_LIBS) $(NCURSES_LIBS)

libfrond_a_SOURCES = \
    src/base/buffer.c src/base/buffer.h \
    src/base/digest.h \
    src/base/error.c src/base/error.h \
    src/base/number.c src/base/number.h \
    src/base/percent.c src/base/percent.h \
    src/base/rect.h \
    src/base/rng.h \
    src/base/shell.c src/base/shell.h \
    src/base/text.c src/base/text.h \
    src/base/text_wide.c \
    src/base/thread.c src/base/thread.h \
    src/base/util.h \
    src/base/cancel.h \
    src/system/affine.c src/system/affine.h \
    src/system/kind.c src/system/kind.h \
    src/system/kind_julia.c \
    src/system/kind_maps.c \
    src/system/kind_rules.h \
    src/system/presets.c src/system/presets.h \
    src/system/shape.c src/system/shape.h \
    src/system/system.c src/system/system.h \
    src/system/view.c src/system/view.h \
    src/system/weights.c src/system/weights.h \
    src/render/anchor.h \
    src/render/bands.c src/render/bands.h \
    src/render/facts.h \
    src/render/grid.c src/render/grid.h \
    src/render/kernel.c src/render/kernel.h \
    src/render/kernel_loops.c \
    src/render/renderer.h \
    src/render/scene.c src/render/scene.h \
    src/render/segment.c src/render/segment.h \
    src/render/request.c src/render/request.h \
    src/render/steering.h \
    src/render/word.h \
    src/render/ifs/anchor.c src/render/ifs/anchor.h \
    src/render/ifs/bars.c src/render/ifs/bars.h \
    src/render/ifs/bound.c src/render/ifs/bound.h \
    src/render/ifs/cloud.c src/render/ifs/cloud.h \
    src/render/ifs/cycles.c src/render/ifs/cycles.h \
    src/render/ifs/detail.c src/render/ifs/detail.h \
    src/render/ifs/dimension.c src/render/ifs/dimension.h \
    src/render/ifs/dots.c src/render/ifs/dots.h \
    src/render/ifs/exact.c src/render/ifs/exact.h \
    src/render/ifs/fork.c src/render/ifs/fork.h \
    src/render/ifs/ifs_renderer.c \
    src/render/ifs/ladder.c src/render/ifs/ladder.h \
    src/render/ifs/model.c src/render/ifs/model.h \
    src/render/ifs/model_build.c src/render/ifs/model_build.h \
    src/render/ifs/overlap.c src/render/ifs/overlap.h \
    src/render/ifs/overlap_check.c src/render/ifs/overlap_check.h \
    src/render/ifs/piece.c src/render/ifs/piece.h \
    src/render/ifs/plan.c src/render/ifs/plan.h \
    src/render/ifs/sample.c src/render/ifs/sample.h \
    src/render/ifs/stage.c src/render/ifs/stage.h \
    src/render/ifs/steer.c src/render/ifs/steer.h \
    src/render/ifs/strand.c src/render/ifs/strand.h \
    src/render/ifs/survey.c src/render/ifs/survey.h \
    src/render/ifs/sweep.c src/render/ifs/sweep.h \
    src/render/julia/chart.c src/render/julia/chart.h \
    src/render/julia/julia.c \
    src/render/julia/orbit.c src/render/julia/orbit.h \
    src/render/julia/reference.c src/render/julia/reference.h \
    src/render/julia/steer.c src/render/julia/steer.h \
    src/paint/canvas.c src/paint/canvas.h \
    src/paint/cells.c src/paint/cells.h \
    src/paint/curve.c src/paint/curve.h \
    src/paint/glyphs.c src/paint/glyphs.h \
    src/paint/grain.c src/paint/grain.h \
    src/paint/image.c src/paint/image.h \
    src/paint/overlay.c src/paint/overlay.h \
    src/paint/palette.c src/paint/palette.h \
    src/paint/strips.c src/paint/strips.h \
    src/paint/indexed_colours.c src/paint/indexed_colours.h \
    src/paint/tone.c src/paint/tone.h \
    src/formats/document.c src/formats/document.h \
    src/formats/file.c src/formats/file.h \
    src/formats/paths.c src/formats/paths.h \
    src/formats/png_call.h \
    src/formats/state.c src/formats/state.h \
    src/formats/read/collection.c src/formats/read/collection.h \
    src/formats/read/foreign.c src/formats/read/foreign.h \
    src/formats/read/ifs.c src/formats/read/ifs.h \
    src/formats/read/ifs_scan.c \
    src/formats/read/palette_file.c src/formats/read/palette_file.h \
    src/formats/read/png.c src/formats/read/png.h \
    src/formats/read/table/block.c src/formats/read/table/block.h \
    src/formats/read/table/chains.c src/formats/read/table/chains.h \
    src/formats/read/table/comments.c src/formats/read/table/comments.h \
    src/formats/read/table/expression.c src/formats/read/table/expression.h \
    src/formats/read/table/fields.c src/formats/read/table/fields.h \
    src/formats/read/table/find_formulas.c \
    src/formats/read/table/find_lines.c \
    src/formats/read/table/find_matrices.c \
    src/formats/read/table/find_records.c \
    src/formats/read/table/find_rows.c \
    src/formats/read/table/finding.c src/formats/read/table/finding.h \
    src/formats/read/table/finds.c src/formats/read/table/finds.h \
    src/formats/read/table/grouping.c src/formats/read/table/grouping.h \
    src/formats/read/table/header.c src/formats/read/table/header.h \
    src/formats/read/table/legend.c src/formats/read/table/legend.h \
    src/formats/read/table/lists.c src/formats/read/table/lists.h \
    src/formats/read/table/markup.c src/formats/read/table/markup.h \
    src/formats/read/table/names.c src/formats/read/table/names.h \
    src/formats/read/table/odds.c src/formats/read/table/odds.h \
    src/formats/read/table/reading.c src/formats/read/table/reading.h \
    src/formats/read/table/tokens.c src/formats/read/table/tokens.h \
    src/formats/write/ansi.c \
    src/formats/write/csv.c \
    src/formats/write/destination.c src/formats/write/destination.h \
    src/formats/write/dot_count.h \
    src/formats/write/replacement.c src/formats/write/replacement.h \
    src/formats/write/export.c src/formats/write/export.h \
    src/formats/write/flatness.c src/formats/write/flatness.h \
    src/formats/write/gif.c \
    src/formats/write/ifs.c src/formats/write/ifs.h \
    src/formats/write/inputs.c src/formats/write/inputs.h \
    src/formats/write/kitty.c \
    src/formats/write/output.c src/formats/write/output.h \
    src/formats/write/pfm.c \
    src/formats/write/pixels.c \
    src/formats/write/png.c \
    src/formats/write/recovery.c src/formats/write/recovery.h \
    src/formats/write/report.c src/formats/write/report.h \
    src/formats/write/rights.c src/formats/write/rights.h \
    src/formats/write/save.c src/formats/write/save.h \
    src/formats/write/sixel.c \
    src/formats/write/state_folder.c src/formats/write/state_folder.h \
    src/formats/write/svg.c \
    src/formats/write/terminal_codes.h \
    src/formats/write/tiles.c src/formats/write/tiles.h \
    src/formats/write/writers.h \
    src/formats/write/y4m.c \
    src/editor/arrange.c src/editor/arrange.h \
    src/editor/outlines.c src/editor/outlines.h \
    src/editor/autosave.c src/editor/autosave.h \
    src/editor/camera.c src/editor/camera.h \
    src/editor/edit.c src/editor/edit.h \
    src/editor/editor.c src/editor/editor.h \
    src/editor/history.c src/editor/history.h \
    src/editor/message.c src/editor/message.h \
    src/editor/motion.c src/editor/motion.h \
    src/editor/mutate.c src/editor/mutate.h \
    src/editor/naming.c src/editor/naming.h \
    src/editor/placement.c src/editor/placement.h \
    src/editor/table.c src/editor/table.h \
    src/film/film.c src/film/film.h \
    src/film/film_file.c src/film/film_file.h \
    src/film/morph.c src/film/morph.h \
    src/film/recording.c src/film/recording.h \
    src/film/series.c src/film/series.h \
    src/term/capabilities.c src/term/capabilities.h \
    src/term/curses_wide.h \
    src/term/description.c src/term/description.h \
    src/term/device.c src/term/device.h \
    src/term/input.c src/term/input.h \
    src/term/keys.c src/term/keys.h \
    src/term/pace.c src/term/pace.h \
    src/term/pane.c src/term/pane.h \
    src/term/probe.c src/term/probe.h \
    src/term/screen.c src/term/screen.h \
    src/term/signals.c src/term/signals.h \
    src/term/terminal.c src/term/terminal.h \
    src/term/tmux.c src/term/tmux.h \
    src/term/traffic.c src/term/traffic.h \
    src/cli/commands.c src/cli/commands.h \
    src/cli/environment.c src/cli/environment.h \
    src/cli/ignored.c src/cli/ignored.h \
    src/cli/load.c src/cli/load.h \
    src/cli/options.c src/cli/options.h \
    src/cli/play.c src/cli/play.h \
    src/cli/printing.c src/cli/printing.h \
    src/cli/progress.c src/cli/progress.h \
    src/ui/action.h \
    src/ui/actions.c src/ui/actions.h \
    src/ui/clipboard.c src/ui/clipboard.h \
    src/ui/command.c src/ui/command.h \
    src/ui/complete.c src/ui/complete.h \
    src/ui/display.c src/ui/display.h \
    src/ui/draw.c src/ui/draw.h \
    src/ui/draw_status.c src/ui/draw_status.h \
    src/ui/draw_table.c src/ui/draw_table.h \
    src/ui/events.c src/ui/events.h \
    src/ui/files.c src/ui/files.h \
    src/ui/help.c src/ui/help.h \
    src/ui/inset.c src/ui/inset.h \
    src/ui/layout.c src/ui/layout.h \
    src/ui/line.c src/ui/line.h \
    src/ui/loop.c src/ui/loop.h \
    src/ui/painter.c src/ui/painter.h \
    src/ui/sharp.c src/ui/sharp.h \
    src/ui/ui.c src/ui/ui.h \
    src/ui/modes/cell.c src/ui/modes/cell.h \
    src/ui/modes/explore.c src/ui/modes/explore.h \
    src/ui/modes/exporting.c src/ui/modes/exporting.h \
    src/ui/modes/gallery.c src/ui/modes/gallery.h \
    src/ui/modes/page.c src/ui/modes/page.h \
    src/ui/modes/picker.c src/ui/modes/picker.h \
    src/ui/modes/prompt.c src/ui/modes/prompt.h \
    src/ui/modes/question.c src/ui/modes/question.h

# The inner loops again, for each instruction set.
KERNELS =
if HAVE_AVX2
KERNELS += libavx2.a
libavx2_a_SOURCES = src/render/kernel_loops.c
libavx2_a_CFLAGS = $(AM_CFLAGS) $(AVX2_CFLAGS) -DBUILD_AVX2
endif
if HAVE_AVX512
KERNELS += libavx512.a
libavx512_a_SOURCES = src/render/kernel_loops.c
libavx512_a_CFLAGS = $(AM_CFLAGS) $(AVX512_CFLAGS) -DBUILD_AVX512
endif
noinst_LIBRARIES += $(KERNELS)

dist_man_MANS = man/frond.1 man/frond.5
bashcompletiondir = $(datadir)/bash-completion/completions
zshcompletiondir = $(datadir)/zsh/site-functions
dist_bashcompletion_DATA = src/cli/frond.bash
dist_zshcompletion_DATA = src/cli/_frond

EXTRA_DIST = bootstrap src/README tests/README tests/formats/fuzz.c \
    tests/data/format-1.ifs tests/data/format-1-itxt.png

# Tests. Each tests/NAME.test is built from tests/NAME.c. The two longest start first.
if HAVE_TESTS
TESTS = \
    tests/ui/sharp.test \
    tests/term/terminals.test \
    tests/base/number.test \
    tests/base/thread.test \
    tests/system/system.test \
    tests/render/density.test \
    tests/render/depth.test \
    tests/render/dimension.test \
    tests/render/julia.test \
    tests/render/kinds.test \
    tests/paint/cells.test \
    tests/paint/edited.test \
    tests/formats/faults.test \
    tests/formats/programs.test \
    tests/formats/saving.test \
    tests/formats/tables.test \
    tests/formats/tiles.test \
    tests/editor/arranging.test \
    tests/editor/editor.test \
    tests/editor/mutate.test \
    tests/editor/steering.test \
    tests/film/films.test \
    tests/film/morph.test \
    tests/term/input.test \
    tests/term/pace.test \
    tests/term/probe.test \
    tests/term/remote.test \
    tests/cli/commands.test \
    tests/cli/other_programs.test \
    tests/cli/overwriting.test \
    tests/cli/printing.test \
    tests/ui/explorer.test \
    tests/ui/files.test \
    tests/ui/line.test \
    tests/ui/making.test \
    tests/ui/monkey.test \
    tests/ui/tours.test \
    tests/docs.test
check_PROGRAMS = $(TESTS)
LDADD = libsupport.a $(ALL_LIBS) $(TEST_LIBS)

# The whole program, as a function for that test to call.
tests_formats_faults_test_LDADD = libmain.a $(LDADD)
libmain_a_SOURCES = src/main.c
libmain_a_CPPFLAGS = $(AM_CPPFLAGS) -Dmain=frond_main

check_LIBRARIES = libmain.a libsupport.a
libsupport_a_SOURCES = \
    tests/support/bitmap.c tests/support/bitmap.h \
    tests/support/check.h \
    tests/support/density.c tests/support/density.h \
    tests/support/graphics.c tests/support/graphics.h \
    tests/support/link.c tests/support/link.h \
    tests/support/sandbox.c tests/support/sandbox.h \
    tests/support/specimen.c tests/support/specimen.h \
    tests/support/terminal.c tests/support/terminal.h \
    tests/support/zoo.c tests/support/zoo.h
libsupport_a_CPPFLAGS = $(AM_CPPFLAGS) -DBUILD_DIR='"$(abs_builddir)"' \
    -DSOURCE_DIR='"$(abs_srcdir)"'

EXTRA_PROGRAMS = tests/benchmark
tests_benchmark_SOURCES = \
    tests/bench/bench.h \
    tests/bench/depth.c \
    tests/bench/edited.c \
    tests/bench/error.c \
    tests/bench/explorer.c \
    tests/bench/films.c \
    tests/bench/main.c \
    tests/bench/pixels.c \
    tests/bench/scaling.c \
    tests/bench/speed.c \
    tests/bench/textbook.h
tests_benchmark_LDADD = tests/textbook.o $(LDADD)
EXTRA_DIST += tests/bench/textbook.c

# By a rule of its own, so that -O3 comes after the user's flags.
tests/textbook.o: tests/bench/textbook.c tests/bench/textbook.h
	$(AM_V_CC)$(MKDIR_P) tests && $(COMPILE) -O3 -c -o $@ $(srcdir)/tests/bench/textbook.c

bench: frond$(EXEEXT) tests/benchmark$(EXEEXT)
	tests/benchmark$(EXEEXT)
else
bench check-local:
	@echo "This needs cmocka, libvterm and libsixel; install them and run configure again." >&2; exit 1
endif

# Needs CC=clang and CFLAGS with -fsanitize=fuzzer-no-link; see tests/README.
tests/fuzzer: tests/formats/fuzz.c $(noinst_LIBRARIES)
	$(AM_V_CC)$(MKDIR_P) tests && $(COMPILE) -fsanitize=fuzzer -o $@ $(srcdir)/tests/formats/fuzz.c \
	    $(ALL_LIBS) $(LIBS)

CLEANFILES = tests/benchmark$(EXEEXT) tests/fuzzer
.PHONY: bench
