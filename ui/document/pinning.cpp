#include "ui/document/pinning.h"

#include "core/format/limits.h"

namespace lw {

bool is_pinned(const Design& design) {
    return std::any_of(design.pinned.begin(), design.pinned.end(),
                       [&](const Pinned& pinned) { return pinned.shape == design.chosen; });
}

void unpin(Document& document, const LinkageShape& shape) {
    document.edit(Document::tr("Unpin linkage"), [&](Design& design) {
        std::erase_if(design.pinned, [&](const Pinned& pinned) { return pinned.shape == shape; });
    });
}

void toggle_pin(Document& document) {
    const Design shown = document.design_to_save();
    if (shown.chosen && is_pinned(shown)) {
        unpin(document, *shown.chosen);
    } else if (shown.pinned.size() >= limits::pinned) {
        emit document.refused(Document::tr("At most %1 linkages can be pinned. Click Compare to unpin one.")
                                  .arg(limits::pinned));
    } else if (shown.chosen) {
        document.edit(Document::tr("Pin linkage"),
                      [&](Design& design) { design.pinned.push_back({*shown.chosen}); });
    }
}

} // namespace lw
