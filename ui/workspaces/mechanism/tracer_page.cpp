#include "core/tasks/sketch/sketching.h"
#include "core/text/tr.h"
#include "render/qt_text.h"
#include "ui/panels/buttons.h"
#include "ui/workspaces/mechanism/sketch_page.h"

#include <QBoxLayout>
#include <QCoreApplication>

namespace lw {
namespace {

class TracerPage final : public SketchPage {
    Q_DECLARE_TR_FUNCTIONS(lw::TracerPage)

public:
    explicit TracerPage(const Sketcher& sketcher) : SketchPage(sketcher) {
        const auto value = [this](std::size_t row, int column) {
            return row < row_count() ? std::optional(coordinate(mechanism().tracers[row].point, column))
                                     : std::nullopt;
        };
        const auto set = [this](std::size_t row, int column, double typed) {
            edit(tr("Edit tracer"), [&](Mechanism& sketch) {
                Vec3 to = sketch.tracers[row].point;
                coordinate(to, column) = typed;
                // Alone in its place, it takes along what lies on it.
                const Vec3 from = sketch.tracers[row].point;
                if (sketch.is_planar() && std::ranges::count(sketch.joints, from, &Joint::point) +
                                                  std::ranges::count(sketch.tracers, from, &Tracer::point) ==
                                              1) {
                    place_exactly(sketch, flat(from), flat(to));
                } else {
                    sketch.tracers[row].point = to;
                }
            });
        };
        build_with_form(tr("Tracer"), "tracers",
                        {value, set,
                         [this](std::size_t row) {
                             return row < row_count() ? qt(mechanism().tracer_name(row)) : QString();
                         }},
                        tr("Delete the tracer"))
            ->insertWidget(0, icon_button("add", tr("Add a tracer"), this, [this] { add(); }));
        add_name_field(
            tr("On link"), "tracer_link", [this](std::size_t row) { return mechanism().tracers[row].link; },
            [](Mechanism& sketch, std::size_t row, const std::string& link) {
                sketch.tracers[row].link = sketch.link_named(link);
            });
    }

    void add_handles(const View& /*view*/, std::vector<Handle>& handles) override {
        const Sketcher::Start start = sketcher().start();
        const Mechanism* shown = &start->mechanism;
        for (std::size_t i = 0; i < shown->tracers.size() && shown->is_planar(); ++i) {
            handles.push_back(point_handle(
                start, i, flat(shown->tracers[i].point),
                tr("A point of %1. Drag to move it. A free end is pinned to the point that you drop it on.")
                    .arg(qt(shown->link_name(shown->tracers[i].link)))));
        }
    }

    void remove_selected() override {
        remove_row(tr("Delete tracer"),
                   [](Design& design, std::size_t row) { remove_tracer(sketch_in(design), row); });
    }

private:
    std::size_t row_count() const override { return mechanism().tracers.size(); }
    std::vector<NumberTable::Column> columns() const override { return point_columns(); }

    void add() {
        if (mechanism().joints.empty() || row_count() >= limits::joints) {
            emit document().refused(
                tr("A tracer needs a link, and a sketch holds at most %1.").arg(limits::joints));
            return;
        }
        edit(tr("Add tracer"), [](Mechanism& sketch) {
            const std::size_t middle = (sketch.joints.size() - 1) / 2;
            const Joint& joint = sketch.joints[middle];
            const Vec3 next = sketch.joints[(middle + 1) % sketch.joints.size()].point;
            sketch.tracers.push_back(
                {joint.second == ground_link ? joint.first : joint.second, 0.5 * (joint.point + next)});
        });
        show_row(row_count() - 1);
    }
};

} // namespace

SketchPage* make_tracer_page(const Sketcher& sketcher) {
    return new TracerPage(sketcher);
}

} // namespace lw
