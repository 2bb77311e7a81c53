/* An Fl_Gl_Window with FL_ACCUM. */
#include <FL/Fl.H>
#include <FL/Fl_Gl_Window.H>
#include <FL/gl.h>

#include "scene.h"

struct Canvas : Fl_Gl_Window {
    int sizes_done = 0;

    Canvas() : Fl_Gl_Window(FIRST_WIDTH, FIRST_HEIGHT) {
        mode(FL_RGB8 | FL_DOUBLE | FL_ACCUM);
        size_range(1, 1);
    }

    void draw() override {
        sizes_done = draw_and_report(pixel_w(), pixel_h());
    }
};

int main() {
    Canvas canvas;
    if (!canvas.can_do())
        return NO_VISUAL;
    canvas.show();
    while (canvas.sizes_done < 1)
        Fl::wait(0.1);
    canvas.size(SECOND_WIDTH, SECOND_HEIGHT);
    while (canvas.sizes_done < 2)
        Fl::wait(0.1);
    return 0;
}
