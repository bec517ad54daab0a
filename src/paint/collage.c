/* Each of the image's pixels is sent back through a map, and belongs to that map's copy if it lands
 * on the figure's ink. A map that flattens the plane has no inverse, and its copy has no area. */
#include "paint/collage.h"

#include "base/util.h"

/* The tones of the copies. A copy is darker where it spills over the edge of the shape, so that the
 * edge can still be seen. */
typedef struct {
    int on_shape, off_shape;
} Tones;
static const Tones SELECTED_TONES = {.on_shape = 190, .off_shape = 110};
static const Tones OTHER_TONES = {.on_shape = 120, .off_shape = 64};

/* Until the copies cover the shape, the fractal is mostly clutter. It keeps this much of its tone.
 */
enum { FRACTAL_PERCENT = 60 };

/* Drawing more copies than this would hold up the keys. Those just before the selected row show. */
enum { MOST_COPIES = 32 };

/* A pixel of an image up to this high is a whole block of text, and hides much detail. It is
 * therefore sampled at several points, this many along each side. */
enum { COARSE_IMAGE_HEIGHT = 300, COARSE_SAMPLES = 3 };

/* The map from the image's pixels to world units. Pixels count from the top left corner. */
static Affine image_to_world(const RenderRequest *request, const Image *image)
{
    const View *view = &request->view;
    const double width = 2 * request_window(request).half[0] * view->span;
    return (Affine){
        .m = {{width / image->width, 0}, {0, -view->span / image->height}},
        .t = {view_coordinate(view, 0) - width / 2, view_coordinate(view, 1) + view->span / 2}};
}

/* The same for the figure's pixels. */
static Affine figure_to_world(const Collage *collage)
{
    const FigurePlace place = collage->place;
    return (Affine){.m = {{place.pixel, 0}, {0, -place.pixel}},
                    .t = {place.left, place.bottom + collage->figure->height * place.pixel}};
}

/* The image's pixels that hold the copy of the shape's box. */
static Rect copy_area(const Affine *figure_to_image, Rect bounds, const Image *image)
{
    Range box[2] = {{INFINITY, -INFINITY}, {INFINITY, -INFINITY}};
    for (int right = 0; right <= 1; right++) {
        for (int down = 0; down <= 1; down++) {
            const Point corner = {
                {bounds.x + right * bounds.width, bounds.y + down * bounds.height}};
            const Point copy = affine_apply(figure_to_image, corner);
            for (int axis = 0; axis < 2; axis++)
                range_unite(&box[axis], (Range){copy.v[axis], copy.v[axis]});
        }
    }
    const int left = (int)clamp(floor(box[0].low), 0, image->width);
    const int top = (int)clamp(floor(box[1].low), 0, image->height);
    return (Rect){.x = left,
                  .y = top,
                  .width = (int)clamp(ceil(box[0].high), 0, image->width) - left,
                  .height = (int)clamp(ceil(box[1].high), 0, image->height) - top};
}

/* Whether `to_figure` sends a point of the image onto ink. NaN lands nowhere. */
static bool lands_on_ink(const Figure *figure, const Affine *to_figure, double x, double y)
{
    const double column = to_figure->m[0][0] * x + to_figure->m[0][1] * y + to_figure->t[0];
    const double row = to_figure->m[1][0] * x + to_figure->m[1][1] * y + to_figure->t[1];
    const bool is_inside =
        column >= 0 && column < figure->width && row >= 0 && row < figure->height;
    return is_inside && figure->ink[(int)row * figure->width + (int)column];
}

/* The share of a pixel that lands on ink, judged from `samples` by `samples` points. */
static double inked_share(const Figure *figure, const Affine *to_figure, int x, int y, int samples)
{
    int inked = 0;
    for (int down = 0; down < samples; down++)
        for (int across = 0; across < samples; across++)
            if (lands_on_ink(figure, to_figure, x + (across + 0.5) / samples,
                             y + (down + 0.5) / samples))
                inked++;
    return (double)inked / (samples * samples);
}

static void draw_copy(const Collage *collage, int row, const Affine *shape_to_image,
                      const Affine *copy_to_image, const Image *image)
{
    const Figure *figure = collage->figure;
    const Tones tones = row == collage->selected ? SELECTED_TONES : OTHER_TONES;
    const int samples = image->height < COARSE_IMAGE_HEIGHT ? COARSE_SAMPLES : 1;
    const Affine to_shape = affine_inverse(shape_to_image, 2);
    const Affine to_copy = affine_inverse(copy_to_image, 2);
    const Rect area = copy_area(copy_to_image, collage->bounds, image);
    for (int y = area.y; y < area.y + area.height; y++) {
        for (int x = area.x; x < area.x + area.width; x++) {
            const double share = inked_share(figure, &to_copy, x, y, samples);
            if (share == 0)
                continue;
            const bool is_on_shape = inked_share(figure, &to_shape, x, y, samples) > 0;
            const int full_tone = is_on_shape ? tones.on_shape : tones.off_shape;
            const uint8_t tone = (uint8_t)ceil(sqrt(share) * full_tone);
            Pixel *pixel = &image->pixels[y * image->width + x];
            if (tone > pixel_front_tone(*pixel))
                *pixel = (Pixel){.tone = tone, .layer = (uint8_t)(row % MAX_LAYERS)};
        }
    }
}

void collage_draw(const Collage *collage, const RenderRequest *request, const Image *image)
{
    image_dim(image, FRACTAL_PERCENT);
    const System *system = collage->system;
    const Affine to_world = image_to_world(request, image);
    const Affine to_image = affine_inverse(&to_world, 2);
    const Affine shape_to_world = figure_to_world(collage);
    const Affine shape_to_image = affine_compose(&to_image, &shape_to_world);
    const int copies = collage->shows_others ? min_int(system->count, MOST_COPIES) : 1;
    for (int rows_back = 0; rows_back < copies; rows_back++) {
        const int row = (collage->selected - rows_back + system->count) % system->count;
        const Affine copy_to_world = affine_compose(&system->maps[row].f, &shape_to_world);
        const Affine copy_to_image = affine_compose(&to_image, &copy_to_world);
        draw_copy(collage, row, &shape_to_image, &copy_to_image, image);
    }
}
