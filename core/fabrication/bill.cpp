#include "core/fabrication/bill.h"

#include "core/drawing/outlines.h"
#include "core/text/tr.h"

#include <algorithm>

namespace lw {
namespace {

BillItem item_of(const Part& part, const PartSizes& sizes) {
    BillItem item{part.name, part.kind};
    if (const std::optional<LayerRange>& layers = part.layers) {
        item.layers = layers->first == layers->last ? std::to_string(layers->first)
                                                    : tr("{} to {}", layers->first, layers->last);
    }
    if (part.kind == PartKind::Pin) {
        item.length = part.rod().to.z;
        item.diameter = sizes.pin_diameter;
    } else if (part.kind == PartKind::Spacer) {
        item.thickness = sizes.thickness;
        item.diameter = 2 * sizes.spacer_radius();
    } else if (part.kind == PartKind::Plate) {
        const Vec2 size = bounds_of(Shape{part.plate().outline, {}}).size();
        item.length = size.x;
        item.width = size.y;
        item.thickness = sizes.thickness;
    }
    return item;
}

} // namespace

std::vector<BillItem> bill_of(const Assembly& assembly) {
    std::vector<const Part*> parts;
    std::ranges::transform(assembly.parts, std::back_inserter(parts), [](const Part& part) { return &part; });
    std::ranges::stable_sort(parts, {}, [&](const Part* part) {
        return part->kind == PartKind::Pin || part->kind == PartKind::Spacer
                   ? assembly.layers + 1
                   : part->layers.value_or(LayerRange{}).first;
    });
    std::vector<BillItem> bill;
    for (const Part* part : parts) {
        BillItem item = item_of(*part, assembly.sizes);
        if (part->kind == PartKind::Spacer && !bill.empty() && bill.back().name == item.name) {
            ++bill.back().quantity;
            bill.back().layers += " " + item.layers;
        } else {
            bill.push_back(std::move(item));
        }
    }
    return bill;
}

} // namespace lw
