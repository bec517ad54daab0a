#include "editor/motif.h"

#include <string.h>

#include "base/digest.h"
#include "base/util.h"
#include "figure/extract.h"

static Spot find_foot(const Figure *figure, Rect bounds)
{
    const int bottom = bounds.y + bounds.height;
    const uint8_t *lowest_row = figure->ink + (ptrdiff_t)(bottom - 1) * figure->width;
    double sum = 0;
    int count = 0;
    for (int x = 0; x < figure->width; x++) {
        if (lowest_row[x]) {
            sum += x + 0.5;
            count++;
        }
    }
    return (Spot){sum / count, bottom};
}

/* Returns false when out of memory. */
static bool find_shape(Motif *motif, const Photo *photo)
{
    if (!figure_extract(&motif->figure, photo, &motif->no_shape)) {
        motif->figure = (Figure){0};
        motif->bounds = (Rect){.width = photo->width, .height = photo->height};
        motif->foot = (Spot){photo->width / 2.0, photo->height};
        return !motif->no_shape.no_memory;
    }
    motif->bounds = figure_bounds(&motif->figure);
    motif->foot = find_foot(&motif->figure, motif->bounds);
    return backdrop_from_figure(&motif->shape, &motif->figure);
}

Motif *motif_new(const Photo *photo, const char *name)
{
    Motif *motif = calloc(1, sizeof *motif);
    if (!motif)
        return NULL;
    snprintf(motif->name, sizeof motif->name, "%s", name);
    if (backdrop_from_photo(&motif->picture, photo) && find_shape(motif, photo))
        return motif;
    motif_free(motif);
    return NULL;
}

void motif_free(Motif *motif)
{
    if (!motif)
        return;
    backdrop_free(&motif->picture);
    backdrop_free(&motif->shape);
    figure_free(&motif->figure);
    free(motif->answers);
    free(motif->verdicts);
    free(motif);
}

bool motif_has_shape(const Motif *motif)
{
    return motif->figure.ink != NULL;
}

FigurePlace motif_place_over(const Motif *motif, const Range box[2])
{
    if (motif_has_shape(motif))
        return figure_place_over(&motif->figure, box);
    const Rect whole = motif->bounds;
    const double pixel = box_size(box) / max_int(whole.width, whole.height);
    return (FigurePlace){.left = (box[0].low + box[0].high - whole.width * pixel) / 2,
                         .bottom = (box[1].low + box[1].high - whole.height * pixel) / 2,
                         .pixel = pixel};
}

/* Converts pixels from the picture's top left corner to world units. */
static Point in_world(const Motif *motif, FigurePlace place, double x, double y)
{
    const double from_bottom = motif->picture.height - y;
    return (Point){{place.left + x * place.pixel, place.bottom + from_bottom * place.pixel}};
}

void motif_box(const Motif *motif, FigurePlace place, Range box[2])
{
    const Rect bounds = motif->bounds;
    const Point low = in_world(motif, place, bounds.x, bounds.y + bounds.height);
    const Point high = in_world(motif, place, bounds.x + bounds.width, bounds.y);
    for (int axis = 0; axis < 2; axis++)
        box[axis] = (Range){low.v[axis], high.v[axis]};
}

Point motif_foot(const Motif *motif, FigurePlace place)
{
    return in_world(motif, place, motif->foot.x, motif->foot.y);
}

bool motif_set_answers(Motif *motif, const Answer *answers, int count)
{
    Answer *copies = calloc((size_t)count, sizeof *copies);
    if (!copies)
        return false;
    for (int i = 0; i < count; i++) {
        system_copy(&copies[i].system, &answers[i].system); /* quicker than assignment */
        copies[i].place = answers[i].place;
        copies[i].match = answers[i].match;
    }
    free(motif->answers);
    motif->answers = copies;
    motif->answer_count = count;
    return true;
}

static uint64_t geometry_digest(const System *system, FigurePlace place)
{
    uint64_t digest = digest_add(DIGEST_START, &place, sizeof place);
    for (int i = 0; i < system->count; i++)
        digest = digest_add(digest, &system->maps[i].f, sizeof(Affine));
    return digest;
}

bool motif_is_answer(const Answer *answer, const System *system, FigurePlace place)
{
    return geometry_digest(&answer->system, answer->place) == geometry_digest(system, place);
}

void motif_add_verdict(Motif *motif, const Answer *answer)
{
    Verdict *verdicts =
        grow(motif->verdicts, &motif->verdict_capacity, motif->verdict_count + 1, sizeof(Verdict));
    if (!verdicts)
        return;
    motif->verdicts = verdicts;
    verdicts[motif->verdict_count++] =
        (Verdict){.digest = geometry_digest(&answer->system, answer->place),
                  .grade = answer->match.grade,
                  .description = answer_describe(answer)};
}

const Verdict *motif_verdict(const Motif *motif, const System *system, FigurePlace place)
{
    const uint64_t digest = geometry_digest(system, place);
    for (size_t newer = motif->verdict_count; newer > 0; newer--)
        if (motif->verdicts[newer - 1].digest == digest)
            return &motif->verdicts[newer - 1];
    return NULL;
}
