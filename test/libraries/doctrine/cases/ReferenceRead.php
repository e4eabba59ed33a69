<?php

namespace App\Cases;

use App\Entity\Author;
use App\Entity\Book;
use Doctrine\ORM\EntityManagerInterface;

class ReferenceRead
{
    public function run(EntityManagerInterface $em)
    {
        $books = $em->getRepository(Book::class)->findAll();
        return array_map(fn ($book) => $em->getReference(Author::class, $book->getAuthor()->getId())->getName(), $books);
    }
}
