/* The pixels of the test terminal, which libvterm knows nothing of. Places are in pixels. */
#ifndef FROND_TEST_GRAPHICS_H
#define FROND_TEST_GRAPHICS_H

#include "bitmap.h"

/* The length of the sixel, or of all the chunks of a kitty command, at the start of the text. It is
 * 0 if there is none, and -1 if that is not yet known or the rest has not come. */
long graphics_length(const char *text);

/* Acts on such a command, with the cursor at that place. */
void graphics_take(const char *command, size_t size, int x, int y);

/* Text wipes out the sixels under it, but not kitty's images. */
void graphics_wipe(int x, int y, int width, int height);

/* All that shows, on black. */
Bitmap graphics_picture(int width, int height);
int graphics_kitty_images(void);

/* How far down any sixel has reached, with its height rounded up to whole bands as tmux does. */
int graphics_sixel_bottom(void);
void graphics_reset(void);

#endif
