#include "ui/workspaces/links_chooser.h"

#include "core/text/tr.h"

namespace lw {
namespace {

constexpr int sketch_entry = most_links / 2 - 1;

} // namespace

LinksChooser::LinksChooser(Document& document, QWidget* parent) : QComboBox(parent), document_(document) {
    setObjectName("links");
    setAccessibleName(tr("The greatest number of links"));
    setToolTip(tr("More links can do a harder task. The list then shows the best linkage for each number of "
                  "links. The ground counts as one."));
    addItem(tr("Four links"));
    for (std::size_t links = 6; links <= most_links; links += 2) {
        addItem(tr("Up to %1 links").arg(links));
    }
    connect(this, &QComboBox::activated, this, [this](int index) {
        const LinkChoice choice{4 + 2 * static_cast<std::size_t>(index)};
        if (index != sketch_entry && choice != *link_choice_of(document_.design().task)) {
            document_.edit(tr("Change the number of links"), [&](Design& design) {
                *link_choice_of(design.task) = choice;
                design.reset_choice();
            });
        }
    });
    connect(&document, &Document::design_changed, this, &LinksChooser::show_design);
    show_design();
}

void LinksChooser::show_design() {
    const LinkChoice* choice = link_choice_of(document_.design().task);
    setVisible(choice != nullptr);
    if (choice == nullptr) {
        return;
    }
    if (choice->sketch && count() == sketch_entry) {
        addItem(tr("Fit the file's sketch"));
    } else if (!choice->sketch) {
        removeItem(sketch_entry);
    }
    setCurrentIndex(choice->sketch ? sketch_entry : static_cast<int>(choice->links / 2 - 2));
}

} // namespace lw
