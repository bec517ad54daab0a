/* An Answer is a system that a search found for a picture, with a measure of how well it fits. */
#ifndef FROND_ANSWER_H
#define FROND_ANSWER_H

#include "figure/figure.h"
#include "system/system.h"

typedef enum {
    MATCH_POOR,  /* the result hardly resembles the shape */
    MATCH_ROUGH, /* it has the general form of the shape */
    MATCH_CLOSE, /* it follows the shape, but not in every detail */
    MATCH_EXACT, /* it agrees with the shape as finely as the picture can show */
} MatchGrade;

typedef struct {
    MatchGrade grade;
    /* The share of the pixels of the shape and the attractor that both have, from 0 to 1. In an
     * exact match, a pixel also counts if the other has its neighbour, or was drawn with a finer
     * pen. */
    double share;
} Match;

/* This is as large as a System, so keep it off the stack. */
typedef struct {
    System system;     /* 2D maps that all contract, with weights that light them evenly */
    FigurePlace place; /* where the picture lies among those maps */
    Match match;
} Answer;

/* A description is returned by value, so the caller needs no buffer. */
typedef struct {
    char text[64];
} AnswerText;

/* Describes the answer in a few words, as in "4 maps, an exact match (99%)" or "9 maps, a poor
 * match (41%)". */
AnswerText answer_describe(const Answer *answer);

#endif
