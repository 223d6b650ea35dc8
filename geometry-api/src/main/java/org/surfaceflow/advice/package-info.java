/** The advice in messages. It is in this jar because every module that gives advice already requires it. */
package org.surfaceflow.advice;
