/* A user at a terminal: a real pty, read by libvterm. There is one at a time. */
#ifndef FROND_TEST_TERMINAL_H
#define FROND_TEST_TERMINAL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

#include "sandbox.h"

#define UP "\033[A"
#define DOWN "\033[B"
#define RIGHT "\033[C"
#define LEFT "\033[D"
#define ESC "\033"

typedef struct {
    int columns, rows;           /* 80x24 if 0 */
    int cell_width, cell_height; /* pixels, if the terminal reports them */
    double bytes_per_second;     /* of a link with a bottomless buffer; 0 for none */
    double round_trip;
    bool mute;              /* never replies */
    const char *identity;   /* in place of libvterm's answer to ESC [ > c */
    const char *attributes; /* and of that to ESC [ c */
    bool kitty;             /* it takes that protocol's images */
    bool pauses; /* frames may go by the clock, as sharp ones do, and all without replies */
    bool blind;  /* images are counted, but not decoded */
} Setup;

/* Terminals with cells of 10x20 pixels that confirm one protocol. Further fields may follow. */
#define KITTY_TERMINAL .cell_width = 10, .cell_height = 20, .kitty = true, .pauses = true
#define SIXEL_TERMINAL                                                                             \
    .cell_width = 10, .cell_height = 20, .attributes = "\033[?1016;2$y\033[?62;4c", .pauses = true

enum { SEEN_DIRECT = 1 << 24 };

typedef struct {
    uint32_t glyph;
    int fg,
        bg; /* after reverse video: an index, SEEN_DIRECT plus 0xRRGGBB, or -1 for the default */
    bool reverse;
} Seen;

/* Runs a shell command on a new terminal, and waits until it is still. */
void term_open(Setup setup, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* frond with these arguments, at 80x24. */
void term_frond(const char *arguments);

/* Ends whatever still runs. */
void term_close(void);
int term_leave(void **state);
#define AT_TERMINAL(test) cmocka_unit_test_setup_teardown(test, sandbox_enter, term_leave)

/* Sends at once; the others then wait until the program is idle and the screen is still. */
void term_send(const char *bytes);
void term_type(const char *keys);
void term_repeat(const char *keys, int times);
void term_paste(const char *text);
void term_click(int button, int x, int y);
void term_wheel(int direction, int x, int y);
void term_resize(int columns, int rows);
void term_set_font(int cell_width, int cell_height);
void term_settle(void);

/* Tells the program a new size, without waiting. Only term_resize makes the screen match again. */
void term_jolt(int columns, int rows);

/* Carries bytes both ways for so long. */
void term_run(double seconds);

/* Waits for the text to show, and fails with the screen if it does not. */
void term_expect(const char *text);

/* The screen, with runs of spaces as one. It lasts until the next call. */
const char *term_screen(void);
bool term_find(const char *text, int *x, int *y);
Seen term_seen(int x, int y);

/* A digest of what a rectangle at the top left looks like, however its blocks are spelled. */
uint64_t term_picture(int columns, int rows);

/* How many cells there have something on a black background, or any glyph without colours. */
int term_lit(int columns, int rows);

/* All that the program has sent, and when the last of it arrived. */
const char *term_received(size_t *size);
double term_last_change(void);

/* How many images have come. graphics.h has what they show. */
int term_images(void);

/* How many of them began at the top left. A picture in several tiles counts once. */
int term_pictures(void);

/* The program's side of the pty, for a look at its modes. */
int term_device(void);
pid_t term_foreground(void);

pid_t term_pid(void);
double term_cpu_seconds(void);
double term_peak_megabytes(void);
void term_hang_up(void);

/* Waits for the end, and returns the exit status, or 128 plus the signal. */
int term_wait(void);

/* Fails unless modes, cursor, mouse and screen are as a shell expects, with no input left over. */
void term_expect_restored(void);

#endif
