/* side_by_side LEFT.png RIGHT.png OUT.png: joins two pictures of one size, with a white gap. */
#include <png.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { GAP = 8, CHANNELS = 3 };

static int complain(const char *path, const char *message) {
    (void)fprintf(stderr, "%s: %s\n", path, message);
    return 1;
}

static int join(png_image halves[2], char **paths, png_image *joined, png_byte *pixels) {
    memset(pixels, 0xFF, (size_t)joined->width * joined->height * CHANNELS);
    for (size_t i = 0; i < 2; i++) {
        halves[i].format = PNG_FORMAT_RGB;
        if (!png_image_finish_read(&halves[i], NULL,
                                   pixels + i * (halves[0].width + GAP) * CHANNELS,
                                   (png_int_32)joined->width * CHANNELS, NULL))
            return complain(paths[i], halves[i].message);
    }
    return png_image_write_to_file(joined, paths[2], 0, pixels, 0, NULL)
               ? 0
               : complain(paths[2], joined->message);
}

int main(int argc, char **argv) {
    if (argc != 4)
        return complain("usage", "side_by_side LEFT.png RIGHT.png OUT.png");
    png_image halves[2] = {{.version = PNG_IMAGE_VERSION}, {.version = PNG_IMAGE_VERSION}};
    for (int i = 0; i < 2; i++) {
        if (!png_image_begin_read_from_file(&halves[i], argv[1 + i]))
            return complain(argv[1 + i], halves[i].message);
    }
    if (halves[0].width != halves[1].width || halves[0].height != halves[1].height)
        return complain(argv[2], "the sizes differ");
    png_image joined = {.version = PNG_IMAGE_VERSION,
                        .width = 2 * halves[0].width + GAP,
                        .height = halves[0].height,
                        .format = PNG_FORMAT_RGB};
    png_byte *pixels = calloc((size_t)joined.width * joined.height, CHANNELS);
    int status =
        pixels ? join(halves, argv + 1, &joined, pixels) : complain(argv[3], "out of memory");
    free(pixels);
    return status;
}
