# The GL function tables, which glad 2 generates.

GLAD ?= glad

$(GLAD_SOURCE): shim/driver/extensions.txt
	$(call say,GLAD) mkdir -p $(GENERATED)
	$(GLAD) --quiet --reproducible --merge --api gl:compatibility=4.6,gles2=3.2 --extensions $< \
		--out-path $(GENERATED) c --mx 2>$(GENERATED)/glad.log || \
		scripts/glad_failed.sh $$? $(GENERATED)/glad.log $(GLAD)
