import com.jogamp.opengl.GL2;
import com.jogamp.opengl.GLAutoDrawable;
import com.jogamp.opengl.GLCapabilities;
import com.jogamp.opengl.GLDrawableFactory;
import com.jogamp.opengl.GLEventListener;
import com.jogamp.opengl.GLOffscreenAutoDrawable;
import com.jogamp.opengl.GLProfile;
import com.jogamp.opengl.awt.GLCanvas;
import java.awt.Dimension;
import java.awt.EventQueue;
import java.awt.Frame;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.concurrent.Semaphore;

/** JoglClient canvas|offscreen|trail. The first two draw and report as scene.h does. */
public class JoglClient {
    static final Dimension[] SIZES = {new Dimension(160, 48), new Dimension(200, 70)};

    interface Painter extends GLEventListener {
        default void init(GLAutoDrawable drawable) {
        }

        default void dispose(GLAutoDrawable drawable) {
        }

        default void reshape(GLAutoDrawable drawable, int x, int y, int width, int height) {
        }
    }

    static void fill(GL2 gl, float red, float green, float blue) {
        gl.glClearColor(red / 255, green / 255, blue / 255, 1);
        gl.glClear(GL2.GL_COLOR_BUFFER_BIT);
    }

    static int integer(GL2 gl, int name) {
        int[] value = {0};
        gl.glGetIntegerv(name, value, 0);
        return value[0];
    }

    static byte[] read(GL2 gl, int width, int height) {
        ByteBuffer pixels = ByteBuffer.allocate(width * height * 4);
        gl.glReadPixels(0, 0, width, height, GL2.GL_RGBA, GL2.GL_UNSIGNED_BYTE, pixels);
        return pixels.array();
    }

    static class Average implements Painter {
        final Semaphore reported = new Semaphore(0);
        int sizesDone = 0;

        public void display(GLAutoDrawable drawable) {
            GL2 gl = drawable.getGL().getGL2();
            int width = drawable.getSurfaceWidth(), height = drawable.getSurfaceHeight();
            gl.glClearAccum(0, 0, 0, 0);
            gl.glClear(GL2.GL_ACCUM_BUFFER_BIT);
            fill(gl, 240, 0, 0);
            gl.glScissor(0, 0, width / 2, height / 2);
            gl.glEnable(GL2.GL_SCISSOR_TEST);
            fill(gl, 255, 255, 255);
            gl.glDisable(GL2.GL_SCISSOR_TEST);
            gl.glAccum(GL2.GL_ACCUM, 1f / 3);
            fill(gl, 0, 120, 0);
            gl.glAccum(GL2.GL_ACCUM, 1f / 3);
            fill(gl, 0, 0, 60);
            gl.glAccum(GL2.GL_ACCUM, 1f / 3);
            gl.glAccum(GL2.GL_RETURN, 1);
            if (sizesDone < SIZES.length && SIZES[sizesDone].equals(new Dimension(width, height))) {
                String pixels = HexFormat.of().formatHex(read(gl, width, height));
                System.out.printf("image %d %d %d %d %s%n", width, height,
                                  integer(gl, GL2.GL_SAMPLES), gl.glGetError(), pixels);
                sizesDone++;
                reported.release();
            }
        }
    }

    /** One white frame, then black ones. */
    static class Trail implements Painter {
        float level = 255;

        public void display(GLAutoDrawable drawable) {
            GL2 gl = drawable.getGL().getGL2();
            fill(gl, level, level, level);
            level = 0;
            gl.glAccum(GL2.GL_MULT, 0.5f);
            gl.glAccum(GL2.GL_ACCUM, 0.5f);
            gl.glAccum(GL2.GL_RETURN, 1);
            System.out.printf("framebuffer %d%n", integer(gl, GL2.GL_DRAW_FRAMEBUFFER_BINDING));
            System.out.printf("level %d error %d%n", read(gl, 1, 1)[0] & 255, gl.glGetError());
        }
    }

    static GLCapabilities capabilities() {
        GLCapabilities wanted = new GLCapabilities(GLProfile.get(GLProfile.GL2));
        wanted.setAccumRedBits(16);
        wanted.setAccumGreenBits(16);
        wanted.setAccumBlueBits(16);
        return wanted;
    }

    static GLOffscreenAutoDrawable offscreen(Painter painter) {
        GLCapabilities wanted = capabilities();
        wanted.setOnscreen(false);
        GLOffscreenAutoDrawable drawable =
            GLDrawableFactory.getFactory(wanted.getGLProfile())
                .createOffscreenAutoDrawable(null, wanted, null, SIZES[0].width, SIZES[0].height);
        drawable.addGLEventListener(painter);
        return drawable;
    }

    static void averageOnCanvas() throws Exception {
        Average average = new Average();
        GLCanvas canvas = new GLCanvas(capabilities());
        canvas.addGLEventListener(average);
        Frame frame = new Frame();
        frame.setUndecorated(true);
        frame.add(canvas);
        for (Dimension size : SIZES) {
            EventQueue.invokeAndWait(() -> {
                canvas.setPreferredSize(size);
                canvas.invalidate();
                frame.pack();
                frame.setVisible(true);
            });
            average.reported.acquire();
        }
    }

    static void averageOffscreen() {
        GLOffscreenAutoDrawable drawable = offscreen(new Average());
        drawable.display();
        drawable.setSurfaceSize(SIZES[1].width, SIZES[1].height);
        drawable.display();
    }

    static void trailOffscreen() {
        GLOffscreenAutoDrawable drawable = offscreen(new Trail());
        for (int frame = 0; frame < 4; frame++)
            drawable.display();
    }

    public static void main(String[] arguments) throws Exception {
        Thread.setDefaultUncaughtExceptionHandler((thread, error) -> {
            error.printStackTrace();
            Runtime.getRuntime().halt(1);
        });
        if (arguments[0].equals("canvas"))
            averageOnCanvas();
        else if (arguments[0].equals("offscreen"))
            averageOffscreen();
        else
            trailOffscreen();
        System.exit(0);
    }
}
