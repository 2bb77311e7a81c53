/* Linked statically, it is a program that no preload can reach. */
int main(void) {
    return 0;
}
