// Morphisms are plain functions, so they can be tested natively.
#include <assert.h>

#include "spec.c"

int main(void) {
    morphy_row input = {0}, mutant = {0};
    morphy_put_int(&input, 42);

    times_ten(&mutant, (morphy_value[]){morphy_written(&input)});
    assert(morphy_int(&mutant, morphy_written(&mutant)) == 420 && !mutant.error);

    morphy_release(&input);
    morphy_release(&mutant);
    return 0;
}
