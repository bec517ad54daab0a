#include "graphics.h"

#include "check.h"

enum { MOST_IMAGES = 2000, WIDEST = 2600, HIGHEST = 1500 };

static Bitmap sixels;
static int sixel_bottom;
static struct {
    Bitmap bitmap;
    long id;
    int x, y;
} images[MOST_IMAGES];

long graphics_length(const char *text)
{
    if (text[0] != '\033' || (text[1] && text[1] != '_' && text[1] != 'P'))
        return 0;
    if (!text[1] || !text[2])
        return -1;
    if (text[1] == 'P' && text[2] == '$') /* a query that libvterm answers */
        return 0;
    for (const char *at = text, *end; (end = strstr(at, "\033\\")); at = end + 2) {
        const char *data = text[1] == '_' ? memchr(at, ';', (size_t)(end - at)) : NULL;
        if (!data || strncmp(data - 3, "m=1", 3) != 0)
            return end + 2 - text;
    }
    return -1;
}

/* The place of the image with that id, or else a free place. An image without an id is always new.
 */
static int find_place(long id)
{
    for (int i = 0; i < MOST_IMAGES && id != 0; i++)
        if (images[i].bitmap.rgb && images[i].id == id)
            return i;
    int place = 0;
    while (images[place].bitmap.rgb) {
        place++;
        require(place < MOST_IMAGES, "too many images");
    }
    return place;
}

int graphics_sixel_bottom(void)
{
    return sixel_bottom;
}

void graphics_take(const char *command, size_t size, int x, int y)
{
    if (command[1] == 'P') {
        const Bitmap bitmap = bitmap_of_sixel(command, size);
        assert_true(bitmap.width <= 1000 && bitmap.height <= 1000); /* as in xterm */
        sixels = sixels.rgb ? sixels : bitmap_new(WIDEST, HIGHEST);
        bitmap_paste(&sixels, &bitmap, x, y);
        sixel_bottom = max_int(sixel_bottom, y + 6 * divide_up(bitmap.height, 6));
        free(bitmap.rgb);
        return;
    }
    const char *key = strstr(command, ",i=");
    const long id =
        key && key < command + strcspn(command + 1, ";\033") ? strtol(key + 3, NULL, 10) : 0;
    const int place = find_place(id);
    free(images[place].bitmap.rgb);
    images[place].bitmap =
        strncmp(command, "\033_Ga=d,d=I,", 11) == 0 ? (Bitmap){0} : bitmap_of_kitty(command, size);
    images[place].id = id;
    images[place].x = x;
    images[place].y = y;
}

void graphics_wipe(int x, int y, int width, int height)
{
    if (!sixels.rgb)
        return;
    const Bitmap black = bitmap_new(width, height);
    bitmap_paste(&sixels, &black, x, y);
    free(black.rgb);
}

Bitmap graphics_picture(int width, int height)
{
    const Bitmap picture = bitmap_new(width, height);
    bitmap_paste(&picture, &sixels, 0, 0);
    for (int i = 0; i < MOST_IMAGES; i++)
        bitmap_paste(&picture, &images[i].bitmap, images[i].x, images[i].y);
    return picture;
}

int graphics_kitty_images(void)
{
    int count = 0;
    for (int i = 0; i < MOST_IMAGES; i++)
        count += images[i].bitmap.rgb != NULL;
    return count;
}

void graphics_reset(void)
{
    for (int i = 0; i < MOST_IMAGES; i++)
        free(images[i].bitmap.rgb);
    memset(images, 0, sizeof images);
    free(sixels.rgb);
    sixels = (Bitmap){0};
    sixel_bottom = 0;
}
