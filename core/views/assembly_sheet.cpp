#include "core/fabrication/bill.h"
#include "core/format/numbers.h"
#include "core/text/tr.h"
#include "core/views/assembly_view.h"
#include "core/views/scene.h"
#include "core/views/sheet.h"

namespace lw {
namespace {

std::vector<SheetTable> bill_tables(const Assembly& assembly) {
    const auto figure = [&](std::optional<double> size) {
        return format_decimal(size.value_or(0), decimals_for(assembly.sizes.link_width, 3));
    };
    SheetTable parts{tr("Parts"), {{tr("part"), tr("layer"), tr("size")}}};
    SheetTable pins{tr("Pins, ⌀ {}", figure(assembly.sizes.pin_diameter)),
                    {{tr("pin"), tr("layers"), tr("length"), tr("spacers")}}};
    for (const BillItem& item : bill_of(assembly)) {
        if (item.kind == PartKind::Pin) {
            pins.rows.push_back({item.name, item.layers, figure(item.length), "0"});
        } else if (item.kind == PartKind::Spacer) {
            pins.rows.back().back() = std::to_string(item.quantity);
        } else {
            parts.rows.push_back({item.name, item.layers,
                                  item.kind == PartKind::Bought ? tr("bought")
                                  : item.length ? figure(item.length) + " × " + figure(item.width) + " × " +
                                                      figure(item.thickness)
                                                : ""});
        }
    }
    return {parts, pins};
}

} // namespace

Drawing assembly_sheet(const Study& study, const Build& build, const Paper& paper, double input,
                       const std::string& name) {
    const Assembly& assembly = build.assembly;
    const bool is_flat = build.motion.mechanism.is_planar();
    const Camera camera = is_flat ? exploded_camera : usual_camera(study);
    Box subject = assembly_bounds(build, {input}, camera);
    const double floor = subject.y.low;
    subject.y.low -= is_flat ? 0.45 * subject.y.length() : 0; // room for the view from the side
    const std::vector<SheetTable> tables = bill_tables(assembly);
    const SheetFrame frame(paper, study.design.unit, subject, SheetFrame::lines_of(tables));
    View view = frame.view();
    view.camera = camera;
    Stage stage(view);
    draw_assembly(stage, build, {input});
    if (is_flat) {
        Box side = frame.field().widened(-stage.px(20));
        side.y.high = floor - stage.px(26);
        draw_layers(stage, build, input, side);
    }
    const std::string usual = is_flat ? tr("Layer 0 is at the back, and engraved faces look to the front. "
                                           "Pins end flush. The side view is not to scale.")
                                      : tr("Pins end flush.");
    frame.draw(stage, {name, tr("Assembly"), assembly.trouble.value_or(usual)}, tables);
    Drawing drawing = stage.take();
    drawing.title = name;
    return drawing;
}

} // namespace lw
