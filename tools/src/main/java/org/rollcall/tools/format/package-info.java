/** JSON, CSV and tables of text, as every command writes them. */
package org.rollcall.tools.format;
