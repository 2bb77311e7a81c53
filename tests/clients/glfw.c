/* GLFW reads the configs and picks one itself. */
#define GLFW_INCLUDE_NONE
#include <GL/gl.h>
#include <GLFW/glfw3.h>

#define LOADED(name) ((__typeof__(&(name)))glfwGetProcAddress(#name))
#include "looked_up.h"

#include "client.h"

int main(void) {
    glfwInit();
    glfwWindowHint(GLFW_ACCUM_RED_BITS, 16);
    GLFWwindow *window = glfwCreateWindow(32, 32, "glfw", NULL, NULL);
    require(window, "window");
    glfwMakeContextCurrent(window);
    accumulate_and_report();
    glfwTerminate();
    return 0;
}
