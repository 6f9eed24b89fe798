#include "core/mechanism/chain/resizing.h"
#include "core/tasks/sketch/sketching.h"
#include "core/text/tr.h"
#include "render/qt_text.h"
#include "ui/workspaces/mechanism/sketch_page.h"

#include <QCoreApplication>

namespace lw {
namespace {

class LengthPage final : public SketchPage {
    Q_DECLARE_TR_FUNCTIONS(lw::LengthPage)

public:
    explicit LengthPage(const Sketcher& sketcher) : SketchPage(sketcher) {
        const auto value = [this](std::size_t row, int /*column*/) {
            return row < row_count() ? std::optional(distance(spans_[row].from, spans_[row].to))
                                     : std::nullopt;
        };
        const auto name = [this](std::size_t row) {
            return row < row_count() ? fontMetrics().elidedText(qt(mechanism().link_name(spans_[row].link)),
                                                                Qt::ElideRight, 90) +
                                           "  " + qt(spans_[row].name)
                                     : QString();
        };
        build_with_form(
            tr("Length"), "lengths",
            {value, [this](std::size_t row, int, double typed) { resize_span(row, typed); }, name},
            tr("Delete the link"));
        const auto link_in = [this](auto& sketch) {
            return std::ranges::find(sketch.links, spans_.at(selected().value_or(0)).link, &Link::id);
        };
        form().only_if([this](const Task&) { return selected() && this->sketcher().can_be_fitted(); });
        form().add_flag(
            tr("Hold this link's lengths in a fit"),
            [this, link_in](const Task&) { return link_in(mechanism())->is_held; },
            [link_in](Task& edited, bool on) {
                link_in(std::get<SketchTask>(edited).mechanism)->is_held = on;
            });
        form().only_if([this](const Task&) { return selected() && spans_[*selected()].link != ground_link; });
        add_name_field(
            tr("Name"), "link_name", [this](std::size_t row) { return spans_[row].link; },
            [this](Mechanism& sketch, std::size_t row, const std::string& typed) {
                if (!sketch.find_link(typed)) {
                    std::ranges::find(sketch.links, spans_[row].link, &Link::id)->name = typed;
                } else {
                    emit document().refused(tr("A link with that name already exists."));
                }
            });
    }

    bool applies() const override { return mechanism().is_planar(); }

    void refresh() override {
        spans_ = link_spans(mechanism());
        SketchPage::refresh();
    }

    /// Only while the tab is open, as they would be in the way of turning the mechanism by hand.
    void add_handles(const View& /*view*/, std::vector<Handle>& handles) override {
        if (isHidden()) {
            return;
        }
        const auto shown = std::make_shared<const Mechanism>(sketcher().as_shown());
        const std::vector<LinkSpan> spans = link_spans(*shown);
        for (std::size_t i = 0; i < spans.size(); ++i) {
            const LinkSpan& span = spans[i];
            const Vec2 middle = lerp(span.from, span.to, 0.5);
            const auto shift = [span, middle](Mechanism& sketch, const Pointer& pointer) {
                for (const Vec2 end : {span.from, span.to}) {
                    move_point(sketch, end, end + pointer.snapped() - middle, 0);
                }
            };
            handles.push_back({middle, tr("Move link"),
                               tr("%1, %2. Double-click to type its length.")
                                   .arg(qt(shown->link_name(span.link)), qt(span.name)),
                               sketcher().drag(shown, shift),
                               [this, i] {
                                   sketcher().pause();
                                   show_row(i);
                               },
                               is_selected(i)});
        }
    }

    void remove_selected() override {
        if (const std::optional<std::size_t> row = selected(); row && spans_[*row].link != ground_link) {
            edit(tr("Delete link"), [&](Mechanism& sketch) { remove_link(sketch, spans_[*row].link); });
        } else {
            emit document().refused(tr("Select a moving link first."));
        }
    }

private:
    std::size_t row_count() const override { return spans_.size(); }
    std::vector<NumberTable::Column> columns() const override { return {length_column(tr("length"))}; }

    void resize_span(std::size_t row, double length) {
        if (const std::optional<Mechanism> changed = resized(mechanism(), row, length)) {
            edit(tr("Edit length"), [&](Mechanism& sketch) { sketch = *changed; });
        } else {
            emit document().refused(
                tr("With %1 at %2 the mechanism cannot be assembled, so it was not changed.")
                    .arg(qt(spans_[row].name), qt(format_number(length))));
        }
    }

    std::vector<LinkSpan> spans_;
};

} // namespace

SketchPage* make_length_page(const Sketcher& sketcher) {
    return new LengthPage(sketcher);
}

} // namespace lw
