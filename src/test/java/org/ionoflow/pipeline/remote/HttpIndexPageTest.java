package org.ionoflow.pipeline.remote;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class HttpIndexPageTest {
    @Test
    void anIndexPageGivesOnlyWhatIsStraightInItsFolder() throws Exception {
        String page = """
                <A HREF="a.gz">a</A> <a href='/data/b%20c.gz'>b</a> <a href=./d.gz>d</a> <a href="a.gz?download">again</a>
                <a href="http://127.0.0.1/data/e&amp;f.gz">e</a> <a href="sub/">sub</a> <a href="sub/deep.gz">deep</a>
                <a href="../up.gz">up</a> <a href="http://example.invalid/data/far.gz">far</a> <a href="mailto:x">x</a>
                <a href="%2e%2e%2fout.gz">out</a> <a href="?C=M">sort</a> <a href="%zz">broken</a>
                """;
        assertThat(HttpIndexPage.entries(URI.create("http://127.0.0.1/data/"), page))
                .extracting(RemoteEntry::name)
                .containsExactly("a.gz", "b c.gz", "d.gz", "e&f.gz", "sub");
    }

    @Property(seed = "6")
    void noLinkNamesAPath(@ForAll String link) throws Exception {
        assertThat(HttpIndexPage.entries(
                        URI.create("http://127.0.0.1/data/"),
                        "<a href=\"a.gz\"> <a href=\"" + link + "\"> <a href=\"x/" + link + "\">"))
                .extracting(RemoteEntry::name)
                .contains("a.gz")
                .noneMatch(name -> name.contains("/"));
    }
}
