/* A wxGLCanvas that asks for 16 accumulation bits. */
#include <wx/app.h>
#include <wx/dcclient.h>
#include <wx/frame.h>
#include <wx/glcanvas.h>

#include "scene.h"

struct Canvas : wxGLCanvas {
    wxGLContext context;

    Canvas(wxFrame *frame, const wxGLAttributes &attributes)
        : wxGLCanvas(frame, attributes), context(this) {
        Bind(wxEVT_PAINT, &Canvas::paint, this);
    }

    void paint(wxPaintEvent &) {
        wxPaintDC painting(this);
        SetCurrent(context);
        int sizes_done = draw_and_report(GetClientSize().x, GetClientSize().y);
        SwapBuffers();
        if (sizes_done == 1)
            CallAfter([this] { GetParent()->SetClientSize(SECOND_WIDTH, SECOND_HEIGHT); });
        else if (sizes_done == 2)
            GetParent()->Close();
    }
};

struct Application : wxApp {
    int OnRun() override {
        wxGLAttributes attributes;
        attributes.PlatformDefaults().RGBA().MinRGBA(8, 8, 8, 0).DoubleBuffer();
        attributes.MinAcumRGBA(16, 16, 16, 0).EndList();
        if (!wxGLCanvas::IsDisplaySupported(attributes))
            return NO_VISUAL;
        auto *frame = new wxFrame(nullptr, wxID_ANY, "wx");
        new Canvas(frame, attributes);
        frame->SetClientSize(FIRST_WIDTH, FIRST_HEIGHT);
        frame->Show();
        return wxApp::OnRun();
    }
};

wxIMPLEMENT_APP(Application);
