/* A Motif is a picture that the user wants the fractal to match. It holds what the editor needs of
 * the picture: the ways to show it, the shape in it, and what searches have found for it. */
#ifndef FROND_MOTIF_H
#define FROND_MOTIF_H

#include "find/answer.h"
#include "paint/backdrop.h"

/* How well one set of maps was found to match. */
typedef struct {
    uint64_t digest; /* of the maps without their weights, and of the picture's place */
    MatchGrade grade;
    AnswerText description;
} Verdict;

typedef struct Motif Motif;
struct Motif {
    Motif *next;          /* in the editor's list */
    char name[NAME_SIZE]; /* for a system that is found in the picture */
    bool is_traced;       /* the picture stays behind the plant when another system is picked */

    Backdrop picture;
    Backdrop shape; /* {0} if the picture holds no shape, as is `figure` */
    Figure figure;
    Error no_shape; /* the reason for that */

    /* These are in pixels from the top left. Without a shape, they describe the whole picture. */
    Rect bounds; /* of the shape */
    Spot foot;   /* the middle of its lowest row */

    Answer *answers; /* those of the latest search for new maps, the best first */
    int answer_count;

    Verdict *verdicts;
    size_t verdict_count, verdict_capacity;
};

/* A motif, and where it lies among the present maps. */
typedef struct {
    Motif *motif; /* NULL if there is none */
    FigurePlace place;
} Tracing;

/* Finds the shape in a photo, which takes a moment. Any thread may call this. It returns NULL only
 * when out of memory, and not for lack of a shape. */
Motif *motif_new(const Photo *photo, const char *name);

/* `motif` may be NULL. */
void motif_free(Motif *motif);

bool motif_has_shape(const Motif *motif);

/* Returns the place at which the shape is centred on `box` and has the same longer side. The box
 * must be more than a point. */
FigurePlace motif_place_over(const Motif *motif, const Range box[2]);

/* The shape's extent and its foot, in world units. */
void motif_box(const Motif *motif, FigurePlace place, Range box[2]);
Point motif_foot(const Motif *motif, FigurePlace place);

/* Replaces the answers with copies of `answers`. Returns false when out of memory. */
bool motif_set_answers(Motif *motif, const Answer *answers, int count);

/* Whether these are the answer's maps and place. Weights and texts do not count. */
bool motif_is_answer(const Answer *answer, const System *system, FigurePlace place);

/* Remembers how well an answer matches. If memory runs out, the answer simply has no verdict. */
void motif_add_verdict(Motif *motif, const Answer *answer);

/* Returns the verdict on these maps, or NULL if no search has judged them. */
const Verdict *motif_verdict(const Motif *motif, const System *system, FigurePlace place);

#endif
