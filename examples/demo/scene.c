#include "scene.h"

#include <epoxy/gl.h>
#include <math.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct {
    double x, z;
    GLfloat color[3];
    double speed; /* along x, in half an exposure */
} Ball;

static const Ball balls[] = {
    {-3.1, 4.2, {0.95F, 0.72F, 0.10F}, 0},    {0.1, 0.0, {0.86F, 0.13F, 0.12F}, 0.45},
    {3.6, 2.0, {0.10F, 0.36F, 0.85F}, 0},     {-3.9, -4.5, {0.08F, 0.60F, 0.36F}, 0.25},
    {3.6, -7.5, {0.95F, 0.42F, 0.08F}, -0.9}, {-1.9, -13.0, {0.52F, 0.22F, 0.72F}, 0},
};

static const GLfloat sky[4] = {0.80F, 0.87F, 0.95F, 1};
static const double focus_distance = 13.2, lens_radius = 0.42, lamp_radius = 3.4;

enum { RINGS = 24, SEGMENTS = 48, FLOOR_TILES = 30 };

static void sphere_vertex(int ring, int segment) {
    double latitude = M_PI * ring / RINGS;
    double longitude = 2 * M_PI * segment / SEGMENTS;
    GLdouble point[] = {sin(latitude) * cos(longitude), cos(latitude),
                        sin(latitude) * sin(longitude)};
    glNormal3dv(point);
    glVertex3dv(point);
}

static void draw_ball(const Ball *ball, double time, bool colored) {
    static const GLfloat ivory[] = {0.96F, 0.95F, 0.90F};
    glPushMatrix();
    glTranslated(ball->x + ball->speed * time, 1, ball->z);
    glRotated(25 * ball->x + 20 - ball->speed * time * 180 / M_PI, 0, 0, 1);
    glRotated(20, 1, 0, 0);
    for (int ring = 0; ring < RINGS; ring++) {
        if (colored)
            glColor3fv(ring < 6 || ring >= RINGS - 6 ? ivory : ball->color);
        glBegin(GL_QUAD_STRIP);
        for (int segment = 0; segment <= SEGMENTS; segment++) {
            sphere_vertex(ring + 1, segment);
            sphere_vertex(ring, segment);
        }
        glEnd();
    }
    glPopMatrix();
}

static void draw_floor(GLfloat brightness) {
    glBegin(GL_QUADS);
    for (int x = -FLOOR_TILES; x < FLOOR_TILES; x++) {
        for (int z = -FLOOR_TILES; z < FLOOR_TILES; z++) {
            GLfloat shade = brightness * ((x + z) % 2 ? 0.93F : 0.56F);
            glColor3f(shade * 0.97F, shade * 0.99F, shade * 1.04F);
            /* Turned a little, so that no edge runs along the pixel grid. */
            for (int corner = 0; corner < 4; corner++) {
                double u = 2 * (x + (corner == 1 || corner == 2));
                double v = 2 * (z + (corner >= 2));
                glVertex3d(0.94 * u + 0.34 * v, 0, 0.94 * v - 0.34 * u);
            }
        }
    }
    glEnd();
}

/* Flattens the balls onto the floor in the depth buffer, and draws a darker floor through them. */
static void draw_shadows(const GLfloat lamp[4], double time) {
    const GLfloat flatten[16] = {lamp[1], 0, 0,       0, -lamp[0], 0, -lamp[2], -1,
                                 0,       0, lamp[1], 0, 0,        0, 0,        lamp[1]};
    glEnable(GL_DEPTH_TEST);
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    glDepthRange(0, 0);
    glPushMatrix();
    glMultMatrixf(flatten);
    for (size_t i = 0; i < sizeof balls / sizeof *balls; i++)
        draw_ball(&balls[i], time, false);
    glPopMatrix();
    glDepthRange(0, 1);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    glDepthFunc(GL_GREATER);
    draw_floor(0.45F);
    glDepthFunc(GL_LESS);
    glClear(GL_DEPTH_BUFFER_BIT);
}

/* Moving the eye across the lens, and the window back, keeps the plane in focus still. */
static void place_camera(const Sample *sample, double aspect, double pixel_height) {
    const double top = 0.235;
    double eye[2];
    double shift[2];
    for (int i = 0; i < 2; i++) {
        eye[i] = sample->lens[i] * lens_radius;
        shift[i] = sample->pixel[i] * top * pixel_height - eye[i] / focus_distance;
    }
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glFrustum(-top * aspect + shift[0], top * aspect + shift[0], -top + shift[1], top + shift[1], 1,
              200);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    glTranslated(-eye[0], -eye[1], -14);
    glRotated(15, 1, 0, 0);
    glTranslated(0, -0.9, 0);
}

void scene_draw(const Sample *sample, double aspect, double pixel_height) {
    const GLfloat lamp[4] = {(GLfloat)(-10 + sample->lamp[0] * lamp_radius), 11,
                             (GLfloat)(8 + sample->lamp[1] * lamp_radius), 1};
    place_camera(sample, aspect, pixel_height);
    glClearColor(sky[0], sky[1], sky[2], sky[3]);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glEnable(GL_FOG);
    glFogi(GL_FOG_MODE, GL_LINEAR);
    glFogfv(GL_FOG_COLOR, sky);
    glFogf(GL_FOG_START, 20);
    glFogf(GL_FOG_END, 68);

    glDisable(GL_LIGHTING);
    glDisable(GL_DEPTH_TEST);
    draw_floor(1);
    draw_shadows(lamp, sample->time);

    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glEnable(GL_COLOR_MATERIAL);
    glLightfv(GL_LIGHT0, GL_POSITION, lamp);
    glLightfv(GL_LIGHT0, GL_DIFFUSE, (GLfloat[]){0.72F, 0.70F, 0.66F, 1});
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (GLfloat[]){0.38F, 0.40F, 0.45F, 1});
    glMaterialfv(GL_FRONT, GL_SPECULAR, (GLfloat[]){0.7F, 0.7F, 0.7F, 1});
    glMaterialf(GL_FRONT, GL_SHININESS, 70);
    for (size_t i = 0; i < sizeof balls / sizeof *balls; i++)
        draw_ball(&balls[i], sample->time, true);
}
