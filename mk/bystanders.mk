# The clients that glaccum must leave alone.

AS_LIBRARY := -DLIBRARY -shared -fPIC
# $(call with_library,NAME)
with_library = -Wl,--no-as-needed -L$(@D) -l:$(1).so -Wl,-rpath,'$$ORIGIN'
EXPORTED_NAMES := $(TESTS)/names/exported.h
VARIABLES = $(AS_LIBRARY) -I$(dir $(EXPORTED_NAMES))

$(eval $(call client,OTHER_CLIENTS,bystander,bystander,-lGL -lEGL -lX11))
$(eval $(call client,CLIENTS,early_layer.so,early_layer,$$(AS_LIBRARY) -lEGL))
$(eval $(call client,CLIENTS,on_early_layer,nothing,$$(call with_library,early_layer)))
$(eval $(call client,CLIENTS,engine.so,old_engine,$$(AS_LIBRARY) -lEGL))
$(eval $(call client,CLIENTS,on_engine,old_engine,$$(call with_library,engine) -lGL -lEGL))

# $(call variables_clients,LIST,SUFFIX[,COMPILER])
define variables_clients
$(call client,$(1),variables$(2).so,variables,$$(VARIABLES),$(3))
$(call client,$(1),variables_linked$(2),variables,-DLINKED $$(call with_library,variables$(2)) -ldl,$(3))
$(call client,$(1),variables_opened$(2),variables,-ldl,$(3))
$(TESTS)/clients/variables$(2).so: $(EXPORTED_NAMES)
$(TESTS)/clients/variables_linked$(2): $(TESTS)/clients/variables$(2).so
endef

$(eval $(call variables_clients,OTHER_CLIENTS,))
$(eval $(call variables_clients,OTHER_CLIENTS,_32,$$(CC32)))
$(eval $(call variables_clients,AARCH64_CLIENTS,_aarch64,$$(CC_AARCH64)))

$(TESTS)/clients/on_early_layer: $(TESTS)/clients/early_layer.so
$(TESTS)/clients/on_engine: $(TESTS)/clients/engine.so

$(EXPORTED_NAMES): $(LIBRARY)
	$(call say,NM) mkdir -p $(@D)
	nm -D --defined-only -j $< | sed -n 's/^[egX].*/EACH(&)/p' >$@

CLIENTS += $(TESTS)/clients/sleeper
$(TESTS)/clients/sleeper: tests/clients/sleeper.cpp $(TEST_HEADERS)
	$(call say,CXX) mkdir -p $(@D)
	$(CXX) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) $< -o $@ -lGL -lEGL
