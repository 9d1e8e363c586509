package org.ionoflow.gnss;

import java.util.List;

/**
 * The code biases of one publication.
 *
 * @param source how tables name it, usually by its file name
 */
public record BiasProduct(String source, List<CodeBias> biases) {}
