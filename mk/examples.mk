# The demo and the example.

EXAMPLES := $(BUILD)/examples
EXAMPLE_PROGRAMS := $(addprefix $(EXAMPLES)/,legacy side_by_side core_profile)
EFFECTS := anti-aliasing motion-blur depth-of-field soft-shadows
PICTURES := $(EFFECTS:%=$(BUILD)/demo/%.png)

$(EXAMPLES)/legacy: $(addprefix examples/,demo/legacy.c demo/scene.c demo/scene.h headless.c)
	$(link_program) $(call libs,epoxy libpng) -lm

$(EXAMPLES)/side_by_side: examples/demo/side_by_side.c
	$(link_program) $(call libs,libpng)

$(EXAMPLES)/core_profile: examples/core_profile.c examples/headless.c include/glaccum.h $(LIBRARY)
	$(link_program) -Iinclude -L$(BUILD) -Wl,-rpath,'$$ORIGIN/..' -lglaccum $(call libs,epoxy)

# A relative path, since LD_PRELOAD cannot hold the spaces that a checkout's may have.
$(BUILD)/demo/%.png: $(EXAMPLES)/legacy $(EXAMPLES)/side_by_side $(LIBRARY)
	$(call say,DRAW) mkdir -p $(@D)/parts
	$< $* $(@D)/parts/$*-without.png
	LD_PRELOAD=$(LIBRARY) $< $* $(@D)/parts/$*-with.png
	$(EXAMPLES)/side_by_side $(@D)/parts/$*-without.png $(@D)/parts/$*-with.png $@

.PHONY: demo examples
examples: $(EXAMPLE_PROGRAMS) ## Build the programs in examples/

demo: all $(PICTURES) ## Draw four effects without and with the library; needs no display
	@echo 'Left: without glaccum. Right: with it.'
	@printf '  %s\n' $(foreach picture,$(PICTURES),'$(abspath $(picture))')
