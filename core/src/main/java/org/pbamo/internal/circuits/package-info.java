/**
 * One file for each encoding of Bofill, Coll, Nightingale, Suy, Ulrich-Oltean and Villaret, <i>SAT
 * Encodings for Pseudo-Boolean Constraints Together With At-Most-One Constraints</i>
 * (doi:10.1016/j.artint.2021.103604), "the paper", and the parts that they share.
 *
 * <p>Sizes are given for n literals in N groups, a bound K and a greatest weight Q. GAC means that
 * unit propagation finds every literal that the constraint and its groups force; CC, only that it
 * notices every violation. Not API.
 */
@NullMarked
package org.pbamo.internal.circuits;

import org.jspecify.annotations.NullMarked;
